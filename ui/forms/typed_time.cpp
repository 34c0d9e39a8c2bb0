#include "ui/forms/typed_time.hpp"

#include "core/base/unicode.hpp"
#include "core/formulas/fields/entry.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/text.hpp"

#include <QCoreApplication>
#include <QRegularExpression>

namespace plenum::ui {
namespace {

using namespace std::chrono;

struct TypedTimes {
    Q_DECLARE_TR_FUNCTIONS(TypedTimes)
};

/// Two for `05/03/1961`, where day and month could be swapped.
std::vector<Date> datesIn(const QString& text) {
    static const QRegularExpression numbers(R"(^(\d\d?)([./-])(\d\d?)\2([1-9]\d\d\d)$)");
    if (const auto date = parseDate(text.toStdString())) {
        return {*date};
    }
    const auto parts = numbers.match(text);
    std::vector<Date> dates;
    for (const auto& [dayAt, monthAt] : {std::pair(1, 3), std::pair(3, 1)}) {
        const year_month_day date(year(parts.captured(4).toInt()), month(parts.captured(monthAt).toUInt()),
                                  day(parts.captured(dayAt).toUInt()));
        if (date.ok() && std::ranges::count(dates, Date(date)) == 0) {
            dates.emplace_back(date);
        }
    }
    return dates;
}

Date nearestDayFor(seconds clock, const QDateTime& now) {
    const DateTime shown(seconds(now.toSecsSinceEpoch() + now.offsetFromUtc()));
    return round<days>(shown - clock);
}

} // namespace

TypedEntry::TypedEntry(Field::Kind kind, const QString& typed, const QDateTime& now)
    : text_(typed.toStdString()) {
    static const QRegularExpression shape(
        R"(^(?:(.+?),? )?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(?: ?([+-])([01]\d):([0-5]\d))?$)");
    if (kind != Field::Day && kind != Field::Moment) {
        return;
    }
    const QString plain = qt(plainNumerals(text_)).simplified();
    const auto parts = shape.match(plain);
    if (kind == Field::Moment && !parts.hasMatch()) {
        return;
    }
    const QString dayText = kind == Field::Day ? plain : parts.captured(1);
    const seconds clock = hours(parts.captured(2).toInt()) + minutes(parts.captured(3).toInt()) +
                          seconds(parts.captured(4).toInt());
    const seconds offset = (hours(parts.captured(6).toInt()) + minutes(parts.captured(7).toInt())) *
                           (parts.captured(5) == u"-" ? -1 : 1);
    const std::vector<Date> dates = kind == Field::Moment && dayText.isEmpty()
                                        ? std::vector{nearestDayFor(clock, now)}
                                        : datesIn(dayText);
    Values values;
    for (const Date date : dates) {
        if (kind == Field::Day) {
            values.push_back({date});
            continue;
        }
        for (const DateTime moment : parts.captured(5).isEmpty() ? momentsShownAs(date + clock)
                                                                 : std::vector{date + clock - offset}) {
            values.push_back({moment});
        }
    }
    take(values, parseDate(dayText.toStdString()).has_value());
    if (dates.size() > 1) {
        trouble_ = TypedTimes::tr("Day and month could be swapped. Which is meant?");
    } else if (values.size() > 1) {
        trouble_ = TypedTimes::tr(
            "That time comes twice, as the clocks go back. Which is meant, the first or the second?");
    } else if (values.empty() && !dates.empty()) {
        trouble_ = TypedTimes::tr("There is no such time on %1: the clocks go forward past it.")
                       .arg(valueText({dates[0]}));
    }
    if (!trouble_.isEmpty()) {
        text_ = "?";
    }
}

void TypedEntry::take(const Values& values, bool isInFull) {
    if (values.size() == 1) {
        text_ = plainText(values[0]);
    }
    if (values.size() > 1 || !isInFull) {
        std::ranges::transform(values, std::back_inserter(readings_),
                               [](const Value& value) { return valueText(value); });
    }
}

Result<Value> readTyped(const Field& field, const QString& typed, const QDateTime& now) {
    const TypedEntry entry(field.kind, typed, now);
    auto value = readEntry(field, entry.text(), Notation::Form);
    if (value) {
        return value;
    }
    return Problem{
        value.problem().code,
        verbatim((entry.trouble().isEmpty() ? inLocalTime(qt(value.problem().text())) : entry.trouble())
                     .toStdString())};
}

} // namespace plenum::ui
