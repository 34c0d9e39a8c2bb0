#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace plenum {

/// Binary data, as opposed to text.
using Bytes = std::string;

Bytes randomBytes(std::size_t count);

/// BLAKE2b-256 of the parts, each with its length, so that no two lists give the same input. The
/// first part says what the digest is for, which keeps a signature from serving another purpose.
Bytes digestOf(std::initializer_list<std::string_view> parts);

std::string hexText(std::string_view bytes);
std::optional<Bytes> fromHex(std::string_view text);

/// A station's secret: an Ed25519 pair, and a key for tags that only this station checks.
class Keys {
public:
    static constexpr std::size_t seedBytes = 32;
    static constexpr std::size_t publicBytes = 32;
    static constexpr std::size_t signatureBytes = 64;

    explicit Keys(const Bytes& seed);
    Keys(const Keys&) = delete;
    Keys& operator=(const Keys&) = delete;
    ~Keys();

    const Bytes& publicKey() const { return public_; }
    Bytes sign(const Bytes& digest) const;
    Bytes tag(const Bytes& digest) const;

private:
    Bytes public_;
    Bytes secret_;
    Bytes tagKey_;
};

bool isSignedBy(const Bytes& publicKey, const Bytes& digest, const Bytes& signature);

/// Argon2id, with its salt and costs in the text. Both take about a tenth of a second, and may be
/// called from any thread.
std::string hashPassphrase(std::string_view passphrase);
bool matchesHash(std::string_view passphrase, const std::string& hash);

} // namespace plenum
