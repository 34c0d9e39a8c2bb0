#include "core/expr/elementary.hpp"

#include "core/base/limits.hpp"
#include "core/expr/rational.hpp"

#include <mpfr.h>

#include <functional>

namespace plenum {
namespace {

constexpr mpfr_prec_t resultBits = 256;

class Float {
public:
    explicit Float(mpfr_prec_t precision) { mpfr_init2(&value_, precision); }
    Float(const mpq_class& number, mpfr_prec_t precision, mpfr_rnd_t direction) : Float(precision) {
        mpfr_set_q(&value_, number.get_mpq_t(), direction);
    }
    Float(const Float&) = delete;
    Float& operator=(const Float&) = delete;
    ~Float() { mpfr_clear(&value_); }

    mpfr_ptr get() { return &value_; }

private:
    __mpfr_struct value_{};
};

/// MPFR keeps constants for each thread, and leaves it to the thread to free them.
struct ThreadCache {
    ThreadCache() = default;
    ThreadCache(const ThreadCache&) = delete;
    ThreadCache& operator=(const ThreadCache&) = delete;
    ~ThreadCache() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

/// Sets a bound on the true value: one below it with MPFR_RNDD, and one above with MPFR_RNDU.
using Enclosure = std::function<void(mpfr_ptr bound, mpfr_prec_t precision, mpfr_rnd_t direction)>;

/// The arguments have no binary form, so one call of MPFR would round twice. Instead the bounds are narrowed
/// until both round alike, which they come to do since the value is irrational.
std::optional<Number> correctlyRounded(const Enclosure& enclose) {
    thread_local const ThreadCache cache;
    for (mpfr_prec_t precision = resultBits + 64;; precision *= 2) {
        Float low(precision);
        Float high(precision);
        enclose(low.get(), precision, MPFR_RNDD);
        enclose(high.get(), precision, MPFR_RNDU);
        mpfr_prec_round(low.get(), resultBits, MPFR_RNDN);
        mpfr_prec_round(high.get(), resultBits, MPFR_RNDN);
        if (mpfr_equal_p(low.get(), high.get()) != 0 && mpfr_regular_p(low.get()) != 0) {
            if (std::abs(mpfr_get_exp(low.get())) > limits::powerBits) {
                return std::nullopt;
            }
            mpq_class exact;
            mpfr_get_q(exact.get_mpq_t(), low.get());
            return Number(Number::Rational{exact});
        }
        // Only a value that overflows, or an argument of thousands of digits, gets this far.
        if (precision > 32 * resultBits) {
            return std::nullopt;
        }
    }
}

std::optional<Number> increasing(const Number& argument, int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) {
    return correctlyRounded([&](mpfr_ptr bound, mpfr_prec_t precision, mpfr_rnd_t direction) {
        function(bound, Float(argument.exact().value, precision, direction).get(), direction);
    });
}

/// Of a positive number, if it is rational.
std::optional<mpq_class> exactRoot(const mpq_class& number, const mpz_class& degree) {
    mpq_class root;
    const bool isExact = degree.fits_uint_p() &&
                         mpz_root(root.get_num_mpz_t(), number.get_num_mpz_t(), degree.get_ui()) != 0 &&
                         mpz_root(root.get_den_mpz_t(), number.get_den_mpz_t(), degree.get_ui()) != 0;
    return isExact ? std::optional(root) : std::nullopt;
}

std::optional<Number> wholePower(const mpq_class& base, const mpz_class& exponent) {
    const mpz_class times = abs(exponent);
    const std::size_t bits =
        std::max(mpz_sizeinbase(base.get_num_mpz_t(), 2), mpz_sizeinbase(base.get_den_mpz_t(), 2));
    if (times * bits > limits::powerBits) {
        return std::nullopt;
    }
    mpq_class result;
    mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), times.get_ui());
    mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), times.get_ui());
    return Number(Number::Rational{exponent < 0 ? mpq_class(1 / result) : result});
}

} // namespace

std::optional<Number> power(const Number& base, const Number& exponent) {
    const mpq_class x = base.exact().value;
    const mpq_class y = exponent.exact().value;
    if (x == 1 || y == 0) {
        return 1;
    }
    if (x == 0) {
        return y > 0 ? std::optional(Number(0)) : std::nullopt;
    }
    if (exponent.isWhole()) {
        return wholePower(x, y.get_num());
    }
    if (x < 0) {
        return std::nullopt;
    }
    if (const auto root = exactRoot(x, y.get_den())) {
        return wholePower(*root, y.get_num());
    }
    return correctlyRounded([&](mpfr_ptr bound, mpfr_prec_t precision, mpfr_rnd_t direction) {
        const mpfr_rnd_t opposite = direction == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD;
        // A power rises with its base if the exponent is positive, and with its exponent if the base is
        // over 1.
        mpfr_pow(bound, Float(x, precision, y > 0 ? direction : opposite).get(),
                 Float(y, precision, x > 1 ? direction : opposite).get(), direction);
    });
}

std::optional<Number> logarithm(const Number& number) {
    if (number <= Number(0)) {
        return std::nullopt;
    }
    return number == Number(1) ? Number(0) : increasing(number, mpfr_log);
}

std::optional<Number> exponential(const Number& number) {
    if (number.abs() > Number(limits::powerBits)) {
        return std::nullopt;
    }
    return number == Number(0) ? Number(1) : increasing(number, mpfr_exp);
}

} // namespace plenum
