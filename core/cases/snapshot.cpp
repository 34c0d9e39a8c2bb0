#include "core/cases/snapshot.hpp"

#include "core/cases/engine_json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

using namespace codec;

Json jsonOf(const Variables& variables) {
    Json json = Json::array();
    for (const auto& [name, value] : variables) {
        json.push_back(Json::array({name.text(), toJson(value)}));
    }
    return json;
}

Variables variablesFrom(const Json& json, const Edition& edition) {
    Variables variables;
    for (const Json& pair : json) {
        variables.emplace_back(edition.matrix().arena->name(pair.at(0).get_ref<const std::string&>()),
                               valueFrom(pair.at(1)));
    }
    return variables;
}

Json jsonOf(const Record& record) {
    Json json{{"agreed", Json::array()}, {"entries", Json::array()}, {"objections", Json::array()}};
    for (const Label label : record.agreed) {
        json["agreed"].push_back(label.text());
    }
    for (const auto& [kind, round, from, caption, value] : record.entries) {
        json["entries"].push_back(Json::array({kind, round.number, from.number, caption, toJson(value)}));
    }
    for (const auto& [round, by, reason] : record.objections) {
        json["objections"].push_back(
            Json::array({round.number, by.number, reason.serial, reason.label.text(), reason.text}));
    }
    return json;
}

Record recordFrom(const Json& json, const Edition& edition) {
    Record record;
    for (const Json& label : json.at("agreed")) {
        record.agreed.push_back(labelFrom(label, edition));
    }
    for (const Json& entry : json.at("entries")) {
        record.entries.push_back({entry.at(0),
                                  {countFrom(entry.at(1))},
                                  roleFrom(entry.at(2), edition),
                                  entry.at(3),
                                  valueFrom(entry.at(4))});
    }
    for (const Json& objection : json.at("objections")) {
        record.objections.push_back(
            {{countFrom(objection.at(0))},
             roleFrom(objection.at(1), edition),
             {countFrom(objection.at(2)), labelFrom(objection.at(3), edition), objection.at(4)}});
    }
    return record;
}

} // namespace

std::string snapshotText(const std::vector<RoleSnapshot>& roles) {
    Json json = Json::array();
    for (const RoleSnapshot& role : roles) {
        json.push_back({{"round", role.round.number},
                        {"serial", role.serial},
                        {"record", jsonOf(role.record)},
                        {"known", jsonOf(role.known)},
                        {"held", jsonOf(role.held)}});
    }
    return asciiText(json);
}

Result<std::vector<RoleSnapshot>> readSnapshot(std::string_view text, const Edition& edition) {
    return decoded([&] {
        std::vector<RoleSnapshot> roles;
        for (const Json& role : Json::parse(text)) {
            roles.push_back({{countFrom(role.at("round"))},
                             countFrom(role.at("serial")),
                             recordFrom(role.at("record"), edition),
                             variablesFrom(role.at("known"), edition),
                             variablesFrom(role.at("held"), edition)});
        }
        return roles;
    });
}

} // namespace plenum
