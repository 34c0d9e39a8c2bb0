#pragma once

#include "core/base/problem.hpp"

#include <QByteArray>

#include <memory>

namespace plenum {

/// The zip file that a workbook is.
class Archive {
public:
    /// Refuses one that is damaged, or that would unpack past the limit, before unpacking anything.
    /// `bytes` must outlive it.
    static Result<Archive> open(std::string_view bytes);
    static bool isOne(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

    bool isLocked() const;
    bool has(const std::string& name) const;
    /// Nothing if there is no such part, or it does not unpack to what its checksum says.
    std::optional<QByteArray> part(const std::string& name) const;

private:
    struct Zip;
    std::shared_ptr<Zip> zip_;
};

Problem damagedWorkbook();

} // namespace plenum
