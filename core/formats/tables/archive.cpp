#include "core/formats/tables/archive.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

#include <zip.h>

#include <algorithm>
#include <map>

namespace plenum {
namespace {

/// The standard for workbooks compares the names of parts in any case, and some writers part folders as
/// Windows does.
std::string partKey(std::string name) {
    std::ranges::replace(name, '\\', '/');
    std::ranges::transform(name, name.begin(), toLower);
    return name.substr(name.starts_with('/') ? 1 : 0);
}

zip_t* openBytes(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_t* archive = source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (!archive) {
        zip_source_free(source);
    }
    return archive;
}

} // namespace

struct Archive::Zip {
    struct Part {
        zip_uint64_t index;
        zip_uint64_t size;
    };

    std::unique_ptr<zip_t, void (*)(zip_t*)> archive{nullptr, zip_discard};
    std::map<std::string, Part> parts;
    /// Counted again as parts are read, since a workbook may name one part many times.
    std::size_t unpacked = 0;
    bool isLocked = false;
};

Problem damagedWorkbook() {
    return {"damaged-workbook",
            phrase("The workbook is damaged or cut short, or is not an XLSX or ODS file."),
            phrase("Save it again from the program that made it.")};
}

Result<Archive> Archive::open(std::string_view bytes) {
    Archive opened;
    Zip& zip = *(opened.zip_ = std::make_shared<Zip>());
    zip.archive.reset(openBytes(bytes));
    if (!zip.archive) {
        return damagedWorkbook();
    }
    zip_uint64_t room = limits::unpackedBytes;
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(zip.archive.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        zip_stat_t entry;
        // Of two parts with one name, another program might show the other.
        if (zip_stat_index(zip.archive.get(), index, ZIP_FL_ENC_RAW, &entry) != 0 ||
            !zip.parts.emplace(partKey(entry.name), Zip::Part{index, entry.size}).second) {
            return damagedWorkbook();
        }
        if (entry.size > room) {
            return Problem{"limit-unpacked", phrase("The workbook unpacks to more than 200 MB."),
                           phrase("Copy the table into a new workbook.")};
        }
        room -= entry.size;
        zip.isLocked |= entry.encryption_method != ZIP_EM_NONE;
    }
    return opened;
}

bool Archive::isLocked() const {
    return zip_->isLocked;
}

bool Archive::has(const std::string& name) const {
    return zip_->parts.contains(partKey(name));
}

std::optional<QByteArray> Archive::part(const std::string& name) const {
    const auto found = zip_->parts.find(partKey(name));
    if (found == zip_->parts.end() || zip_->unpacked > limits::unpackedBytes) {
        return std::nullopt;
    }
    const auto [index, size] = found->second;
    zip_->unpacked += size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_->archive.get(), index, 0), zip_fclose);
    QByteArray bytes(static_cast<qsizetype>(size), Qt::Uninitialized);
    // Never more than the directory promised. libzip verifies the checksum on reading past the end.
    char beyond = 0;
    const bool isWhole = file && zip_fread(file.get(), bytes.data(), size) == bytes.size() &&
                         zip_fread(file.get(), &beyond, 1) == 0;
    return isWhole ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace plenum
