#include "core/formats/tables/archive.hpp"

#include "core/base/limits.hpp"

#include <QtEndian>

#include <orcus/zip_archive.hpp>
#include <orcus/zip_archive_stream.hpp>
#include <zlib.h>

#include <map>

namespace plenum {

namespace {

/// What the directory of a zip file says of a part. liborcus allocates the size without telling it
/// beforehand, and does not verify the checksum.
struct Entry {
    std::uint32_t size;
    std::uint32_t checksum;
};

using Directory = std::map<std::string, Entry>;

/// Nothing if the directory is not whole.
std::optional<Directory> readDirectory(std::string_view bytes) {
    constexpr std::size_t endRecord = 22;
    constexpr std::size_t entryRecord = 46;
    const auto word = [&](std::size_t at) { return qFromLittleEndian<quint16>(&bytes[at]); };
    const auto doubleWord = [&](std::size_t at) { return qFromLittleEndian<quint32>(&bytes[at]); };
    const std::size_t end = bytes.rfind("PK\x05\x06");
    if (end == std::string_view::npos || end + endRecord > bytes.size()) {
        return std::nullopt;
    }
    Directory directory;
    std::size_t at = doubleWord(end + 16);
    while (at + entryRecord <= end && bytes.substr(at).starts_with("PK\x01\x02")) {
        const Entry entry{std::max(doubleWord(at + 20), doubleWord(at + 24)), doubleWord(at + 16)};
        if (!directory.emplace(bytes.substr(at + entryRecord, word(at + 28)), entry).second) {
            return std::nullopt;
        }
        at += entryRecord + word(at + 28) + word(at + 30) + word(at + 32);
    }
    return at <= end && !bytes.substr(at).starts_with("PK\x01\x02") ? std::optional(directory) : std::nullopt;
}

} // namespace

struct Archive::Zip {
    Zip(std::string_view bytes, Directory entries)
        : stream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()), archive(&stream),
          directory(std::move(entries)) {}

    orcus::zip_archive_stream_blob stream;
    orcus::zip_archive archive;
    Directory directory;
    /// Counted again as parts are read, since a workbook may name one part many times.
    std::size_t unpacked = 0;
};

Problem damagedWorkbook() {
    return {"damaged-workbook", "The workbook is damaged or cut short, or is not an XLSX or ODS file.",
            "Save it again from the program that made it."};
}

Result<Archive> Archive::open(std::string_view bytes) {
    auto directory = readDirectory(bytes);
    if (!directory) {
        return damagedWorkbook();
    }
    std::uint64_t size = 0;
    for (const auto& entry : *directory) {
        size += entry.second.size;
    }
    if (size > limits::unpackedBytes) {
        return Problem{"limit-unpacked", "The workbook unpacks to more than 200 MB.",
                       "Copy the table into a new workbook."};
    }
    try {
        Archive opened;
        opened.zip_ = std::make_shared<Zip>(bytes, std::move(*directory));
        opened.zip_->archive.load();
        return opened;
    } catch (const std::exception&) {
        return damagedWorkbook();
    }
}

std::optional<QByteArray> Archive::part(const std::string& name) const {
    try {
        std::vector<unsigned char> bytes;
        const auto entry = zip_->directory.find(name);
        if (entry == zip_->directory.end() || zip_->unpacked > limits::unpackedBytes ||
            !zip_->archive.read_file_entry(name, bytes)) {
            return std::nullopt;
        }
        zip_->unpacked += bytes.size();
        while (!bytes.empty() && bytes.back() == 0) {
            bytes.pop_back(); // liborcus ends the buffer with a zero
        }
        if (crc32_z(0, bytes.data(), bytes.size()) != entry->second.checksum) {
            return std::nullopt;
        }
        return QByteArray(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

} // namespace plenum
