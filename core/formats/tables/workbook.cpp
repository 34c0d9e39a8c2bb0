#include "core/formats/tables/workbook.hpp"

#include "core/base/text.hpp"
#include "core/formats/tables/sheet.hpp"
#include "core/formats/tables/table.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Only rows and columns that hold something are filled, since a merge may cover a whole sheet.
Refusal fillMerges(Sheet& sheet) {
    int widest = 0;
    for (const auto& row : sheet.grid.rows()) {
        widest = std::max(widest, row.second.rbegin()->first);
    }
    for (const auto& [top, left, bottom, right] : sheet.merges) {
        const std::string text = sheet.grid.at(top, left);
        const auto& rows = sheet.grid.rows();
        for (auto row = rows.lower_bound(top); !text.empty() && row != rows.end() && row->first <= bottom;
             ++row) {
            for (int column = left; column <= std::min(right, widest); ++column) {
                const auto origin = column > left      ? Grid::Origin::MergedFromLeft
                                    : row->first > top ? Grid::Origin::MergedFromAbove
                                                       : Grid::Origin::Typed;
                if (auto refusal = sheet.grid.set(row->first, column, text, origin)) {
                    return refusal;
                }
            }
        }
    }
    return std::nullopt;
}

/// A cover sheet may have the headings No. and Name too, but it has no W.
bool namesPerformer(const Grid& grid) {
    return std::ranges::any_of(grid.rows(), [](const auto& row) {
        return std::ranges::any_of(row.second,
                                   [](const auto& cell) { return readAccess(cell.second) == Access::Write; });
    });
}

Result<std::vector<Sheet>> readSheets(std::string_view bytes) {
    if (!Archive::isOne(bytes)) {
        return Problem{"old-workbook", "This is an old .xls workbook, or one that is locked with a password.",
                       "Save it as XLSX, ODS or CSV, without a password."};
    }
    const auto archive = Archive::open(bytes);
    if (!archive) {
        return archive.problem();
    }
    const auto content = archive->part("content.xml");
    return content ? readOdsSheets(*content) : readXlsxSheets(*archive);
}

} // namespace

bool isWorkbook(std::string_view bytes) {
    return Archive::isOne(bytes) || bytes.starts_with("\xD0\xCF\x11\xE0");
}

QString Run::plain(QString text) const {
    constexpr QStringView level = u"0123456789+-";
    constexpr QStringView above = u"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    for (qsizetype i = 0; raised && i < level.size(); ++i) {
        text.replace(level[i], above[i]);
    }
    return struck && !text.trimmed().isEmpty() ? text + QString::fromUtf8(QByteArrayView(struckOut)) : text;
}

bool isFinal(const std::vector<Sheet>& sheets) {
    constexpr std::size_t mostCells = 4'000'000;
    constexpr std::size_t mostSheets = 500;
    if (sheets.empty()) {
        return false;
    }
    std::size_t cells = 0;
    std::ranges::for_each(sheets, [&](const Sheet& sheet) { cells += sheet.grid.written(); });
    return (sheets.back().refusal && headerScore(sheets.back().grid) >= fullHeader) || cells > mostCells ||
           sheets.size() > mostSheets;
}

DraftReading readWorkbook(std::string_view bytes) {
    auto sheets = readSheets(bytes);
    if (!sheets || sheets->empty()) {
        return {std::nullopt, {sheets ? damagedWorkbook() : sheets.problem()}};
    }
    std::vector<std::pair<int, Sheet*>> ranked;
    for (Sheet& sheet : *sheets) {
        const int score =
            std::min(headerScore(sheet.grid), fullHeader) + (namesPerformer(sheet.grid) ? 1 : 0);
        ranked.emplace_back(sheet.hidden && score > 0 ? 1 : 2 * score, &sheet);
    }
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<int, Sheet*>::first);
    Sheet& chosen = *ranked[0].second;
    if (const Refusal refusal = chosen.refusal ? chosen.refusal : fillMerges(chosen)) {
        return {std::nullopt, {*refusal}};
    }
    DraftReading reading = readTable(chosen.grid);
    if (ranked.size() > 1 && ranked[1].first > 2 * fullHeader) {
        reading.problems.push_back(
            {"several-tables",
             cat("The table on the sheet ", inQuotes(chosen.name), " was read, and not the one on ",
                 inQuotes(ranked[1].second->name), "."),
             "Keep one table in a workbook.",
             {},
             Severity::Warning});
    }
    return reading;
}

} // namespace plenum
