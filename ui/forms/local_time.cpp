#include "ui/forms/local_time.hpp"

#include "core/matrix/entry.hpp"
#include "ui/widgets/text.hpp"

#include <QRegularExpression>

namespace plenum::ui {

QString momentText(DateTime moment) {
    const QDateTime local = localTimeOf(moment);
    const QString text = QLocale::c().toString(local, local.time().second() == 0 ? u"dd-MMM-yyyy HH:mm"
                                                                                 : u"dd-MMM-yyyy HH:mm:ss");
    return entryText(Field::Moment, text) == isoText(moment) ? text : qt(isoText(moment));
}

QString clockText(const QDateTime& time) {
    return QLocale::c().toString(time, u"HH:mm");
}

QString dayAndClockText(const QDateTime& time) {
    return QLocale::c().toString(time, u"dd-MMM-yyyy HH:mm");
}

QDateTime localTimeOf(DateTime moment) {
    return QDateTime::fromSecsSinceEpoch(moment.time_since_epoch().count());
}

QDate dayOf(Date date) {
    return QDate(1970, 1, 1).addDays(date.time_since_epoch().count());
}

Date today() {
    return Date(std::chrono::days(dayOf({}).daysTo(QDate::currentDate())));
}

QString valueText(const Field& field, const Value& value) {
    return valueText(value) + (field.unit.empty() ? QString() : u' ' + qt(field.unit));
}

QString valueText(const Value& value) {
    return value.is<DateTime>() ? momentText(value.get<DateTime>()) : qt(shownText(value));
}

std::string entryText(Field::Kind kind, const QString& typed) {
    static const QRegularExpression shape(R"(^\s*(.+?)\s+(\d\d?):(\d\d)(?::(\d\d))?\s*$)");
    const auto parts = kind == Field::Moment ? shape.match(typed) : QRegularExpressionMatch();
    const auto date = parts.hasMatch() ? parseDate(parts.captured(1).toStdString()) : std::nullopt;
    if (!date) {
        return typed.toStdString();
    }
    const QTime time(parts.captured(2).toInt(), parts.captured(3).toInt(), parts.captured(4).toInt());
    const QDateTime local(dayOf(*date), time);
    const bool exists = time.isValid() && local.isValid() && local.time() == time;
    return exists ? isoText(DateTime(std::chrono::seconds(local.toSecsSinceEpoch()))) : typed.toStdString();
}

} // namespace plenum::ui
