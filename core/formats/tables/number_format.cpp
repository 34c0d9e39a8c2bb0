#include "core/formats/tables/number_format.hpp"

#include <QDate>
#include <QHash>
#include <QRegularExpression>

#include <cmath>

namespace plenum {
namespace {

/// A format's first section, parted into what stands for the number and the words on either side.
struct FormatParts {
    QString before;
    QString code;
    QString after;
};

FormatParts partsOfFormat(const QString& format) {
    static const QRegularExpression piece(
        R"re("([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[hms]+\]|General|AM/PM)|\[[^\]]*\]|[_*].|(.))re",
        QRegularExpression::CaseInsensitiveOption);
    FormatParts parts;
    for (const auto& match : piece.globalMatch(format)) {
        const QString plain = match.captured(5);
        if (plain == u";") {
            break;
        }
        const bool isWords = plain == u" " || plain == u"$" || plain == u"€" || plain == u"£";
        (parts.code.isEmpty() ? parts.before : parts.after) +=
            match.captured(1) + match.captured(2) + match.captured(3) + (isWords ? plain : QString());
        const QString word = match.captured(4).toLower();
        parts.code += word == u"general" ? "#" : word == u"am/pm" || isWords ? "" : word + plain.toLower();
    }
    return parts;
}

QString shownMoment(double serial, const QString& code, DateSystem dates) {
    constexpr qint64 day = 86'400;
    const auto seconds = static_cast<qint64>(std::llround(serial * day));
    const bool isElapsed = code.contains(u'[');
    const bool hasClock = code.contains(u'h') || code.contains(u's') || isElapsed;
    const auto twoDigits = [](qint64 number) { return QString::number(number).rightJustified(2, u'0'); };
    QString clock = twoDigits((isElapsed ? seconds : seconds % day) / 3600) + u':' +
                    twoDigits(seconds / 60 % 60) +
                    (code.contains(u's') ? u':' + twoDigits(seconds % 60) : QString());
    if (hasClock && !code.contains(u'd') && !code.contains(u'y')) {
        return clock;
    }
    // The count from 1900 has a 29 February that the year had not.
    constexpr qint64 firstOfMarch = 61;
    const QDate zero = dates == DateSystem::From1904
                           ? QDate(1904, 1, 1)
                           : QDate(1899, 12, seconds / day < firstOfMarch ? 31 : 30);
    return zero.addDays(seconds / day).toString(Qt::ISODate) + (hasClock ? u' ' + clock : QString());
}

} // namespace

QString builtInFormat(int id) {
    const auto within = [id](int low, int high) { return id >= low && id <= high; };
    static const QHash<int, QString> codes{
        {1, "0"},        {2, "0.00"},   {9, "0%"},         {10, "0.00%"},  {18, "h:mm"},
        {19, "h:mm:ss"}, {20, "h:mm"},  {21, "h:mm:ss"},   {22, "d h:mm"}, {32, "h:mm"},
        {33, "h:mm:ss"}, {45, "mm:ss"}, {46, "[h]:mm:ss"}, {47, "mm:ss"}};
    return codes.value(id, within(14, 17) || within(27, 36) || within(50, 58) ? "d" : "");
}

QString shownNumber(const QString& stored, const QString& format, DateSystem dates) {
    static const QRegularExpression dateLetter("[dmyhs]");
    static const QRegularExpression zeros(R"(^(0+)(?:\.(0+))?%?$)");
    constexpr int significantDigits = 15;
    constexpr double finalDay = 2'958'465;
    bool isNumber = false;
    const double value = stored.toDouble(&isNumber);
    if (!isNumber) {
        return stored;
    }
    const auto [before, code, after] = partsOfFormat(format);
    if (value >= 0 && value <= finalDay && code.contains(dateLetter)) {
        return shownMoment(value, code, dates);
    }
    const bool isPercent = code.contains(u'%');
    QString text = QString::number(isPercent ? value * 100 : value, 'g', significantDigits);
    if (const auto padding = zeros.match(code); padding.hasMatch() && value >= 0 && !text.contains(u'e')) {
        const QString fraction = text.section(u'.', 1).leftJustified(padding.capturedLength(2), u'0');
        text = text.section(u'.', 0, 0).rightJustified(padding.capturedLength(1), u'0') +
               (fraction.isEmpty() ? "" : u'.' + fraction);
    }
    return before + text + (isPercent ? "%" : "") + after;
}

} // namespace plenum
