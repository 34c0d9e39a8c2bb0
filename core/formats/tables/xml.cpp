#include "core/formats/tables/xml.hpp"

namespace plenum {

void Xml::forEachElement(const std::function<void()>& visit) {
    forEachNode(visit, [](QStringView) {});
}

void Xml::forEachNode(const std::function<void()>& visit,
                      const std::function<void(QStringView)>& characters) {
    constexpr int deepest = 200;
    for (int depth = 0; depth >= 0 && !stopped_ && !reader_.atEnd();) {
        reader_.readNext();
        if (reader_.isDTD() || depth > deepest) {
            reader_.raiseError();
        } else if (reader_.isStartElement()) {
            visit();
            depth += reader_.isStartElement() ? 1 : 0;
        } else if (reader_.isEndElement()) {
            --depth;
        } else if (reader_.isCharacters()) {
            characters(reader_.text());
        }
    }
}

QString Xml::attribute(QStringView name) const {
    for (const QXmlStreamAttribute& found : reader_.attributes()) {
        if (found.name() == name) {
            return found.value().toString();
        }
    }
    return {};
}

int Xml::count(QStringView name, int fallback) const {
    constexpr int most = 1 << 24;
    const int number = attribute(name).toInt();
    return number > 0 ? std::min(number, most) : fallback;
}

QString Xml::text() {
    QString all;
    forEachNode([] {}, [&](QStringView characters) { all += characters; });
    return all;
}

} // namespace plenum
