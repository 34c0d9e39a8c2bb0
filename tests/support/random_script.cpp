#include "tests/support/random_script.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plenum::test {

QJsonObject valuesJson(const NaiveMatrix& naive, const NaiveMatrix::Entries& entries) {
    QJsonObject values;
    for (const auto& [field, value] : entries) {
        values[QString::fromStdString(naive.fields[field].name)] =
            QString::fromStdString(naive.fields[field].text(value));
    }
    return values;
}

std::string randomLine(const NaiveMatrix& naive, const std::string& state, Random& random, bool lingers,
                       const std::string& role) {
    const QJsonDocument now = QJsonDocument::fromJson(QByteArray::fromStdString(state));
    std::vector<QJsonObject> choices;
    for (const auto& choice : now["choices"].toArray()) {
        const bool isRedo = now["done"].toArray().contains(choice.toObject()["action"]);
        choices.insert(choices.end(), isRedo == lingers ? 8 : 1, choice.toObject());
    }
    if (choices.empty()) {
        return "{}";
    }
    const QJsonObject choice = random.pick(choices);
    const QString who = QString::fromStdString(role.empty() ? random.pick(naive.roles) : role);
    const std::size_t draw = random.below(10);
    QJsonObject line{{"role", who}, {"by", choice["by"]}};
    line[draw == 0 ? "withdraw" : draw == 1 ? "reject" : "accept"] = choice["action"];
    if (draw == 1) {
        line["reason"] = "Reason about action " + choice["action"].toString();
    } else if (draw > 1 && choice["by"] == who) {
        line["values"] =
            valuesJson(naive, random.pick(naive.entriesFor(choice["action"].toString().toULong() - 1)));
    }
    return QJsonDocument(line).toJson(QJsonDocument::Compact).toStdString();
}

} // namespace plenum::test
