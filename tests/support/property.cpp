#include "tests/support/property.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace plenum::test {

std::size_t below(std::size_t count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

void require(bool holds, const std::string& what) {
    if (!holds) {
        RC_FAIL(what);
    }
}

void describe(const std::string& input) {
    RC_LOG() << input << '\n';
}

QString forAll(int cases, const std::function<void()>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = static_cast<std::uint64_t>(qEnvironmentVariableIntValue("PLENUM_SEED"));
    parameters.maxSuccess = cases;
    rc::detail::TestListenerAdapter quiet;
    const auto result =
        rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata(), parameters, quiet,
                                  std::unordered_map<std::string, rc::detail::Reproduce>());
    if (result.is<rc::detail::SuccessResult>()) {
        return {};
    }
    return QString::fromStdString(result.is<rc::detail::FailureResult>()
                                      ? result.get<rc::detail::FailureResult>().description
                                      : "The property gave up.");
}

} // namespace plenum::test
