#include "core/formats/xml_tree.hpp"

#include "core/base/text.hpp"
#include "core/formats/decoding.hpp"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace plenum {
namespace {

constexpr std::size_t deepest = 100;
constexpr std::size_t mostElements = 1'000'000;

QString latin1(std::string_view bytes) {
    return QString::fromLatin1(QByteArrayView(bytes));
}

Result<std::string> decodeXml(std::string_view bytes, Problems& notes) {
    static const QRegularExpression declaration(R"(\A<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["'])");
    const std::string declared = declaration.match(latin1(bytes.substr(0, 200))).captured(1).toStdString();
    // A declaration that can be read byte by byte is not UTF-16, whatever an editor left in it.
    if (!declared.empty() && !folded(declared).starts_with("utf")) {
        if (auto text = decodeAs(bytes, declared)) {
            return std::move(*text);
        }
    }
    return decodeText(bytes, notes);
}

void write(QXmlStreamWriter& writer, const XmlElement& element) {
    writer.writeStartElement(QString::fromStdString(element.name));
    for (const auto& [name, value] : element.attributes) {
        writer.writeAttribute(QString::fromStdString(name), QString::fromStdString(value));
    }
    if (!element.text.empty()) {
        writer.writeCharacters(QString::fromStdString(element.text));
    }
    for (const XmlElement& child : element.children) {
        write(writer, child);
    }
    writer.writeEndElement();
}

} // namespace

std::string XmlElement::operator[](std::string_view attribute) const {
    const auto found = attributes.find(attribute);
    return found == attributes.end() ? std::string() : found->second;
}

std::vector<const XmlElement*> XmlElement::all(std::string_view childName) const {
    std::vector<const XmlElement*> found;
    for (const XmlElement& child : children) {
        if (child.name == childName) {
            found.push_back(&child);
        }
    }
    return found;
}

std::string XmlElement::textOf(std::string_view childName) const {
    return join(all(childName), "\n", [](const XmlElement* child) { return child->text; });
}

std::string xmlRootOf(std::string_view bytes) {
    static const QRegularExpression start(
        R"(\A[\x{EF}\x{BB}\x{BF}\x{FE}\x{FF}]*+(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+))",
        QRegularExpression::DotMatchesEverythingOption);
    constexpr std::size_t sample = 64UL * 1024;
    return start.match(latin1(bytes.substr(0, sample)).remove(QChar())).captured(1).toStdString();
}

Result<XmlElement> readXml(std::string_view bytes, Problems& notes) {
    const auto text = decodeXml(bytes, notes);
    if (!text) {
        return text.problem();
    }
    // Qt expands the entities in a DTD's own defaults as it reads them, so it must not get that far.
    static const QRegularExpression doctype(R"(\A(?:\s++|<\?.*?\?>|<!--.*?-->)*+<!)",
                                            QRegularExpression::DotMatchesEverythingOption);
    const QString source = QString::fromStdString(std::string(trimmed(*text)));
    const Problem declares{"xml-doctype",
                           phrase("The XML declares a document type or entities, which Plenum never reads."),
                           phrase("Remove its <!DOCTYPE ...>.")};
    if (doctype.match(source).hasMatch()) {
        return declares;
    }
    QXmlStreamReader reader(source);
    std::vector<XmlElement> open(1);
    for (std::size_t count = 0; !reader.atEnd();) {
        reader.readNext();
        if (reader.isDTD()) {
            return declares;
        }
        if (reader.isStartElement()) {
            if (open.size() > deepest || ++count > mostElements) {
                return Problem{"limit-xml",
                               phrase("The XML is more than 100 deep, or has more than a million elements.")};
            }
            open.push_back({reader.name().toString().toStdString(),
                            reader.namespaceUri().toString().toStdString(),
                            static_cast<int>(reader.lineNumber())});
            for (const QXmlStreamAttribute& attribute : reader.attributes()) {
                open.back().attributes.emplace(attribute.qualifiedName().toString().toStdString(),
                                               attribute.value().toString().toStdString());
            }
        } else if (reader.isEndElement()) {
            XmlElement whole = std::move(open.back());
            open.pop_back();
            open.back().children.push_back(std::move(whole));
        } else if (reader.isCharacters()) {
            open.back().text += reader.text().toString().toStdString();
        }
    }
    if (reader.hasError() || open[0].children.empty()) {
        return Problem{
            "bad-xml", phrase("This is not well-formed XML: %1", reader.errorString().toStdString()),
            phrase("Export it again from the program that made it."),
            Position{static_cast<int>(reader.lineNumber()), static_cast<int>(reader.columnNumber()) + 1}};
    }
    return std::move(open[0].children[0]);
}

Result<std::string> writeXml(const XmlElement& root) {
    QByteArray bytes;
    QXmlStreamWriter writer(&bytes);
    writer.setAutoFormatting(true);
    writer.setAutoFormattingIndent(2);
    writer.writeStartDocument();
    write(writer, root);
    writer.writeEndDocument();
    if (writer.hasError()) {
        return Problem{"unfaithful-format",
                       phrase("A name or a cell has a control character, which XML cannot hold."),
                       phrase("Remove it.")};
    }
    return bytes.toStdString();
}

} // namespace plenum
