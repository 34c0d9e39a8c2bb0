#include "core/formats/tables/id_cells.hpp"

#include "core/base/text.hpp"

#include <QRegularExpression>

#include <algorithm>
#include <memory>
#include <unordered_set>

namespace plenum {
namespace {

bool isDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, isDigit);
}

/// `3` for `3.0` and `3,00`.
std::optional<std::string> withoutZeroFraction(std::string_view id) {
    const std::size_t mark = id.find_first_of(".,");
    const bool fits = mark != std::string_view::npos && isDigits(id.substr(0, mark)) &&
                      mark + 1 < id.size() && id.find_first_not_of('0', mark + 1) == std::string_view::npos;
    return fits ? std::optional(std::string(id.substr(0, mark))) : std::nullopt;
}

bool allNumbersAreFloats(const std::vector<Draft::Row>& rows) {
    return std::ranges::all_of(rows, [](const Draft::Row& row) {
        return row.id.empty() || !isDigit(row.id[0]) || withoutZeroFraction(row.id);
    });
}

/// Whether an Id, after any apostrophes, is one that `restoreIds` might take for damage.
bool isDelicate(std::string_view id) {
    id.remove_prefix(std::min(id.find_first_not_of('\''), id.size()));
    return withoutZeroFraction(id) || looksLikeDate(id);
}

} // namespace

bool looksLikeDate(std::string_view cell) {
    static const QString month =
        QStringLiteral("(jan|feb|m[aä]r|apr|ma[yij]|jun|jul|aug|sep|o[ck]t|nov|de[cz])");
    static const QRegularExpression date(
        QStringLiteral(
            R"(^(\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.](19|20)\d\d|\d\d?/\d\d?/\d\d|\d\d?\.?[- ]?%1([- ]\d{2,4})?|%1[- ]\d\d)([ T]\d\d?:\d\d.*)?$)")
            .arg(month),
        QRegularExpression::CaseInsensitiveOption);
    constexpr std::size_t shortest = 5;
    return cell.size() >= shortest && date.match(QString::fromUtf8(QByteArrayView(cell))).hasMatch();
}

Problem idBecameDate(std::string_view cell) {
    return {"id-is-date",
            phrase("%1 looks like an Id that a spreadsheet turned into a date.", inQuotes(cell)),
            phrase("Format the column as text and type it again.")};
}

Problems restoreIds(std::vector<Draft::Row>& rows) {
    Problems problems;
    const bool floats = allNumbersAreFloats(rows);
    for (Draft::Row& row : rows) {
        if (row.id.starts_with('\'') && isDelicate(row.id)) {
            row.id.erase(0, 1);
        } else if (looksLikeDate(row.id)) {
            problems.push_back(idBecameDate(row.id).at(Cell{row.number, headingOf(Column::Id)}));
        } else if (floats) {
            row.id = withoutZeroFraction(row.id).value_or(row.id);
        }
    }
    return problems;
}

std::vector<std::string> protectedIds(const std::vector<Draft::Row>& rows) {
    const bool floats = allNumbersAreFloats(rows);
    std::vector<std::string> cells;
    for (const Draft::Row& row : rows) {
        const bool atRisk = isDelicate(row.id) && (floats || !withoutZeroFraction(row.id));
        cells.push_back(cat(atRisk ? "'" : "", row.id));
    }
    return cells;
}

Recogniser idRecogniser(const std::vector<Draft::Row>& rows) {
    const auto ids = std::make_shared<std::unordered_set<std::string>>();
    std::ranges::transform(rows, std::inserter(*ids, ids->end()),
                           [](const Draft::Row& row) { return squeezed(row.id); });
    return [ids](std::string_view text) -> std::optional<std::string> {
        const bool mayBeList = text.ends_with(",0") && ids->contains("0");
        for (const std::string& id :
             {std::string(text), mayBeList ? "" : withoutZeroFraction(text).value_or(""),
              isDigits(text) ? cat(text, ".0") : ""}) {
            if (!id.empty() && ids->contains(id)) {
                return id;
            }
        }
        return std::nullopt;
    };
}

} // namespace plenum
