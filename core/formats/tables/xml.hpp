#pragma once

#include <QXmlStreamReader>

#include <functional>

namespace plenum {

/// Walks XML by the local names of its elements, whatever their prefixes. A document that declares
/// a type is an error, so no entity is ever expanded or fetched.
class Xml {
public:
    explicit Xml(const QByteArray& bytes) : reader_(bytes) {}

    /// Calls `visit` at the start of each element inside the current one, at any depth, that an
    /// earlier call has not read past. `stop` ends every walk.
    void forEachElement(const std::function<void()>& visit);
    /// The same, also calling `characters` for the text between elements.
    void forEachNode(const std::function<void()>& visit, const std::function<void(QStringView)>& characters);
    void skipElement() { reader_.skipCurrentElement(); }
    void stop() { stopped_ = true; }

    bool is(QStringView name) const { return reader_.name() == name; }
    /// Of the element just begun; null if it has none.
    QString attribute(QStringView name) const;
    /// A positive whole number, or `fallback`.
    int count(QStringView name, int fallback) const;
    /// All the text in the element just begun, which it reads past.
    QString text();

    bool hasFailed() const { return reader_.hasError(); }

private:
    QXmlStreamReader reader_;
    bool stopped_ = false;
};

} // namespace plenum
