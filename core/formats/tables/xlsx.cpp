#include "core/formats/tables/number_format.hpp"
#include "core/formats/tables/sheet.hpp"
#include "core/formats/xml.hpp"

#include <QDir>
#include <QRegularExpression>

#include <cmath>

namespace plenum {
namespace {

/// The row and column of `B12`; 0 for what is left out.
std::pair<int, int> addressOf(const QString& reference) {
    constexpr qsizetype mostLetters = 3;
    int column = 0;
    qsizetype at = 0;
    for (; at < std::min(reference.size(), mostLetters) && reference[at].isLetter(); ++at) {
        column = (column * 26) + reference[at].toUpper().unicode() - 'A' + 1;
    }
    return {std::clamp(reference.mid(at).toInt(), 0, 1 << 24), std::max(column, 0)};
}

bool isOn(const Xml& xml) {
    return xml.attribute(u"val") != u"false" && xml.attribute(u"val") != u"0";
}

/// The text of a string's runs, without the guides to pronunciation.
QString stringText(Xml& xml) {
    static const QRegularExpression escape("_x00([01][0-9A-Fa-f]|5[Ff])_");
    QString text;
    Run run;
    xml.forEachElement([&] {
        if (xml.is(u"r")) {
            run = {};
        } else if (xml.is(u"strike")) {
            run.struck = isOn(xml);
        } else if (xml.is(u"vertAlign")) {
            run.raised = xml.attribute(u"val") == u"superscript";
        } else if (xml.is(u"rPh")) {
            xml.skipElement();
        } else if (xml.is(u"t")) {
            text += run.plain(xml.text());
        }
    });
    for (auto match = escape.match(text); match.hasMatch();
         match = escape.match(text, match.capturedStart() + 1)) {
        text.replace(match.capturedStart(), match.capturedLength(),
                     QChar(match.captured(1).toInt(nullptr, 16)));
    }
    return text.replace("\r\n", "\n");
}

bool isSet(const QString& flag) {
    return flag == u"1" || flag == u"true";
}

/// A row or a column, whose size is given by the attribute `size`.
bool isHidden(const Xml& xml, QStringView size) {
    return isSet(xml.attribute(u"hidden")) ||
           (!xml.attribute(size).isEmpty() && xml.attribute(size).toDouble() == 0);
}

class XlsxReader {
public:
    explicit XlsxReader(const Archive& archive) : archive_(archive) {}

    Result<std::vector<Sheet>> run() {
        const QString workbook = relationsOf({}).byKind.value("officeDocument");
        const Relations relations = relationsOf(workbook);
        if (const QString strings = relations.byKind.value("sharedStrings"); !strings.isEmpty()) {
            read(strings, [this](Xml& xml) {
                if (xml.is(u"si")) {
                    strings_.push_back(stringText(xml));
                }
            });
        }
        if (const QString styles = relations.byKind.value("styles"); !styles.isEmpty()) {
            readStyles(styles);
        }
        std::vector<Sheet> sheets;
        read(workbook, [&](Xml& xml) {
            if (xml.is(u"workbookPr") && isSet(xml.attribute(u"date1904"))) {
                dates_ = DateSystem::From1904;
            } else if (xml.is(u"sheet") && !isFinal(sheets)) {
                sheets.push_back(
                    {xml.attribute(u"name").toStdString(), xml.attribute(u"state").endsWith("idden")});
                readSheet(relations.byId.value(xml.attribute(u"id")), sheets.back());
            }
        });
        return damaged_ ? Result<std::vector<Sheet>>(damagedWorkbook()) : std::move(sheets);
    }

private:
    struct Style {
        /// Of numbers.
        QString format;
        Run font;
    };

    /// The parts that a part refers to.
    struct Relations {
        QHash<QString, QString> byId;
        QHash<QString, QString> byKind;
    };

    void read(const QString& name, const std::function<void(Xml&)>& visit) {
        Xml xml(archive_.part(name.toStdString()).value_or(QByteArray()));
        xml.forEachElement([&] { visit(xml); });
        damaged_ = damaged_ || xml.refusal();
    }

    Relations relationsOf(const QString& part) {
        const QString folder = part.left(part.lastIndexOf(u'/') + 1);
        Relations relations;
        read(folder + "_rels/" + part.mid(folder.size()) + ".rels", [&](Xml& xml) {
            const QString target = xml.attribute(u"Target").replace(u'\\', u'/');
            const QString path = target.startsWith(u'/') ? target.mid(1) : QDir::cleanPath(folder + target);
            relations.byId[xml.attribute(u"Id")] =
                relations.byKind[xml.attribute(u"Type").section(u'/', -1)] = path;
        });
        return relations;
    }

    void readStyles(const QString& part) {
        QHash<int, QString> codes;
        QList<Run> fonts;
        read(part, [&](Xml& xml) {
            if (xml.is(u"font")) {
                Run& font = fonts.emplace_back();
                xml.forEachElement([&] { font.struck = xml.is(u"strike") ? isOn(xml) : font.struck; });
            } else if (xml.is(u"numFmt")) {
                codes[xml.attribute(u"numFmtId").toInt()] = xml.attribute(u"formatCode");
            } else if (xml.is(u"cellXfs")) {
                xml.forEachElement([&] {
                    if (xml.is(u"xf")) {
                        const int id = xml.attribute(u"numFmtId").toInt();
                        styles_.push_back({codes.value(id, builtInFormat(id)),
                                           fonts.value(xml.attribute(u"fontId").toInt())});
                    }
                });
            }
        });
    }

    /// Nothing for a formula that was saved without its result.
    std::optional<QString> cellText(Xml& xml) const {
        const QString type = xml.attribute(u"t");
        const int style = xml.attribute(u"s").toInt();
        std::optional<QString> stored;
        bool isFormula = false;
        xml.forEachElement([&] {
            isFormula = isFormula || xml.is(u"f");
            if (xml.is(u"v") || xml.is(u"is")) {
                stored = xml.is(u"v") ? xml.text() : stringText(xml);
            }
        });
        if (!stored || stored->isEmpty()) {
            return isFormula && type != u"str" ? std::nullopt : std::optional(QString());
        }
        if (type == u"s") {
            return strings_.value(stored->toInt());
        }
        if (type == u"b") {
            return *stored == u"1" ? "yes" : "no";
        }
        return type.isEmpty() || type == u"n" ? shownNumber(*stored, styles_.value(style).format, dates_)
                                              : *stored;
    }

    void readSheet(const QString& part, Sheet& sheet) {
        int row = 0;
        int column = 0;
        read(part, [&](Xml& xml) {
            if (xml.is(u"row")) {
                row = xml.count(u"r", row + 1);
                column = 0;
                if (isHidden(xml, u"ht")) {
                    sheet.grid.hiddenRows.add(row, row);
                }
            } else if (xml.is(u"col") && isHidden(xml, u"width")) {
                sheet.grid.hiddenColumns.add(xml.count(u"min", 1), xml.count(u"max", 1));
            } else if (xml.is(u"c")) {
                const int stated = addressOf(xml.attribute(u"r")).second;
                column = stated > 0 ? stated : column + 1;
                const bool isNumber = xml.attribute(u"t").isEmpty() || xml.attribute(u"t") == u"n";
                const Run font = styles_.value(xml.attribute(u"s").toInt()).font;
                const auto text = cellText(xml);
                sheet.refusal =
                    text
                        ? sheet.grid.set(row, column, font.plain(*text).toStdString(),
                                         isNumber ? Grid::Origin::Number : Grid::Origin::Typed)
                        : Problem{
                              "uncomputed-cell",
                              phrase(
                                  "This cell holds a spreadsheet formula that was saved without its result."),
                              phrase("Open the workbook in a spreadsheet and save it again."),
                              Cell{row, columnLetters(column)}};
                if (sheet.refusal) {
                    xml.stop();
                }
            } else if (xml.is(u"mergeCell")) {
                const auto [top, left] = addressOf(xml.attribute(u"ref").section(u':', 0, 0));
                const auto [bottom, right] = addressOf(xml.attribute(u"ref").section(u':', -1));
                sheet.merges.push_back({top, left, bottom, right});
            }
        });
    }

    const Archive& archive_;
    QStringList strings_;
    QList<Style> styles_;
    DateSystem dates_ = DateSystem::From1900;
    bool damaged_ = false;
};

} // namespace

Result<std::vector<Sheet>> readXlsxSheets(const Archive& archive) {
    return XlsxReader(archive).run();
}

} // namespace plenum
