#include "core/base/overloaded.hpp"
#include "core/entries/engine_json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum::codec {
namespace {

/// A value's place in `values`, where each is written once however many roles it goes to.
std::size_t placeOf(const Value& value, Values& values) {
    const auto place = static_cast<std::size_t>(std::ranges::find(values, value) - values.begin());
    if (place == values.size()) {
        values.push_back(value);
    }
    return place;
}

Json jsonOf(const Message& message, Values& values) {
    Json json{{"from", message.from.number}, {"to", message.to.number}, {"round", message.round.number}};
    json.update(match(
        message.content,
        [](const Message::Vote& vote) {
            return Json{{"kind", "vote"},
                        {"voter", vote.voter.number},
                        {"serial", vote.serial},
                        {"label", vote.labels.at(0).text()},
                        {"answer", toJson(vote.answer)}};
        },
        [](const Message::Announcement& announcement) {
            Json agreed{{"kind", "agreed"}};
            agreed.update(toJson(announcement));
            return agreed;
        },
        [](const Message::Restart& restart) {
            return Json{{"kind", "restart"}, {"by", restart.by.number}, {"serial", restart.serial}};
        },
        [&](const Message::Reason& reason) {
            return Json{{"kind", "reason"},
                        {"serial", reason.serial},
                        {"label", reason.label.text()},
                        {"value", placeOf({reason.text}, values)}};
        },
        [&](const Message::Data& data) {
            return Json{
                {"kind", "data"}, {"channel", data.channel.number}, {"value", placeOf(data.value, values)}};
        }));
    return json;
}

decltype(Message::content) contentFrom(const Json& json, const Values& values, const Edition& edition) {
    const Json& kind = json.at("kind");
    if (kind == "vote") {
        return Message::Vote{roleFrom(json.at("voter"), edition),
                             countFrom(json.at("serial")),
                             {labelFrom(json.at("label"), edition)},
                             answerFrom(json.at("answer"))};
    }
    if (kind == "agreed") {
        return announcementFrom(json, edition);
    }
    if (kind == "restart") {
        return Message::Restart{roleFrom(json.at("by"), edition), json.at("serial")};
    }
    const Value& value = values.at(static_cast<std::size_t>(countFrom(json.at("value"))));
    if (kind == "reason") {
        return Message::Reason{countFrom(json.at("serial")), labelFrom(json.at("label"), edition),
                               value.get<std::string>()};
    }
    if (kind != "data") {
        throw Malformed("an unknown kind of message");
    }
    return Message::Data{{static_cast<int>(countFrom(json.at("channel"), highestChannel))}, value};
}

/// A hidden value meets every limit, so none may come from outside.
bool hides(const Value& value) {
    return value.is<Hidden>() || (value.is<Values>() && std::ranges::any_of(value.get<Values>(), hides));
}

} // namespace

Json toJson(const CaseEntry::Received& received) {
    Json json{{"messages", Json::array()}, {"votes", Json::array()}};
    Values values;
    for (const Message& message : received.messages) {
        json["messages"].push_back(jsonOf(message, values));
    }
    for (const auto& [stamp, round, serial, label, answer, signature, isRenewal] : received.votes) {
        json["votes"].push_back({{"role", stamp.role.number},
                                 {"round", round.number},
                                 {"serial", serial},
                                 {"label", label.text()},
                                 {"answer", toJson(answer)},
                                 {"at", isoText(stamp.at)},
                                 {"person", stamp.person},
                                 {"onBehalf", stamp.onBehalf},
                                 {"signature", hexText(signature)}});
        if (isRenewal) {
            json["votes"].back()["renewal"] = true;
        }
    }
    json["values"] = toJson(values);
    return json;
}

CaseEntry::Received receivedFrom(const Json& json, const Edition& edition) {
    constexpr std::size_t mostOfEach = 1000;
    const Values values = valuesFrom(json.at("values"));
    if (std::ranges::any_of(values, hides) || json.at("messages").size() > mostOfEach ||
        json.at("votes").size() > mostOfEach) {
        throw Malformed("a hidden value, or too many messages");
    }
    CaseEntry::Received received;
    for (const Json& message : listIn(json.at("messages"))) {
        received.messages.push_back({roleFrom(message.at("from"), edition),
                                     roleFrom(message.at("to"), edition),
                                     {countFrom(message.at("round"))},
                                     contentFrom(message, values, edition)});
    }
    for (const Json& vote : listIn(json.at("votes"))) {
        received.votes.push_back({{momentFrom(vote.at("at")),
                                   nameFrom(vote.at("person")),
                                   {},
                                   roleFrom(vote.at("role"), edition),
                                   vote.at("onBehalf")},
                                  {countFrom(vote.at("round"))},
                                  countFrom(vote.at("serial")),
                                  labelFrom(vote.at("label"), edition),
                                  answerFrom(vote.at("answer")),
                                  bytesFrom(vote.at("signature")),
                                  vote.contains("renewal")});
    }
    return received;
}

} // namespace plenum::codec
