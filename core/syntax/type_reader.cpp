#include "core/syntax/type_reader.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

constexpr std::array<std::pair<std::string_view, Sort::Kind>, 6> simpleSorts{{{"Int", Sort::Int},
                                                                              {"Bool", Sort::Bool},
                                                                              {"String", Sort::String},
                                                                              {"Number", Sort::Decimal},
                                                                              {"Date", Sort::Day},
                                                                              {"DateTime", Sort::Moment}}};

} // namespace

RoleId TypeReader::role() {
    return {in_.integer(1, RoleSet::capacity, Template("a role"))};
}

Channel TypeReader::channel() {
    return {in_.integer(0, highestChannel, Template("a channel"))};
}

void TypeReader::noteSide(bool global, Position position) {
    if (context_->global.value_or(global) != global) {
        Scanner::fail(position, "mixed-type",
                      global ? phrase("This is part of a global type, where a local one is needed.")
                             : phrase("This is part of a local type, where a global one is needed."),
                      phrase("Global types use 1=>2:k, $t and Gend; local ones use k<<, k>>, %t and Lend."));
    }
    context_->global = global;
}

Sort TypeReader::sort() {
    for (const auto& [word, kind] : simpleSorts) {
        if (in_.takeWord(word)) {
            return {kind, in_.take("?")};
        }
    }
    const Scanner::Nesting nesting(in_);
    if (in_.take("<")) {
        Sort shared = sharedChannel();
        in_.expect(">");
        return shared;
    }
    const std::size_t start = in_.offset();
    const auto atSimple = [this] {
        return std::ranges::count(simpleSorts, in_.peekWord(), &decltype(simpleSorts)::value_type::first) > 0;
    };
    if (!in_.take("(") || !(atSimple() || in_.peek() == '(' || in_.peek() == ')' || in_.peek() == '<')) {
        in_.seek(start);
        return endpoint();
    }
    Sort tuple = in_.peek() == ')' ? Sort{Sort::Tuple} : payload();
    in_.expect(")");
    return tuple;
}

Sort TypeReader::payload() {
    const Position position = in_.position();
    std::vector<Sort> parts{sort()};
    while (in_.take(",")) {
        parts.push_back(sort());
    }
    if (parts.size() > 1 && std::ranges::count(parts, Sort::Endpoint, &Sort::kind) > 0) {
        Scanner::fail(position, "wrong-sort", phrase("An endpoint cannot be one of several values."),
                      phrase("Send it in a message of its own."));
    }
    return packed(std::move(parts));
}

Sort TypeReader::endpoint() {
    if (isUpper(in_.peek()) && !in_.peekWord().ends_with("end")) {
        in_.expected(phrase("a type such as Int, Bool or String"));
    }
    const auto outer = std::exchange(context_->global, std::nullopt);
    Sort sort{.kind = Sort::Endpoint, .type = type()};
    sort.global = std::exchange(context_->global, outer).value_or(true);
    in_.expect("@");
    in_.expect("(");
    sort.role = role();
    in_.expect("of");
    sort.roles = in_.integer(sort.role.number, RoleSet::capacity, Template("a number of roles"));
    in_.expect(")");
    return sort;
}

Sort TypeReader::sharedChannel() {
    return closed([this] {
        context_->global = true;
        Sort sort{.kind = Sort::Shared, .type = type()};
        if (in_.take("of")) {
            sort.roles = in_.integer(1, RoleSet::capacity, Template("a number of roles"));
        }
        return sort;
    });
}

Sort TypeReader::closed(const std::function<Sort()>& read) {
    Context inner{.meanings = Substitution(arena_), .isPayload = true};
    for (const Name parameter : macroParameters()) {
        inner.meanings.set(parameter, context_->meanings.valueOf(parameter));
    }
    Context* const outer = std::exchange(context_, &inner);
    Sort sort = read();
    context_ = outer;
    return sort;
}

Parameter TypeReader::simpleParameter() {
    const Name name = exprs_.valueName(Template("a name"));
    in_.expect(":");
    const Position position = in_.position();
    Parameter parameter{name, sort()};
    if (!parameter.sort.isSimple()) {
        Scanner::fail(position, "wrong-sort", phrase("`%1` must hold plain data.", name),
                      phrase("Use Int, Bool, String or the like."));
    }
    return parameter;
}

Parameters TypeReader::parameters() {
    Parameters list;
    if (in_.take("<") && !in_.take(">")) {
        for (bool more = true; more; more = in_.take(",")) {
            const Position position = in_.position();
            addParameter(list, simpleParameter(), position);
        }
        in_.expect(">");
    }
    return list;
}

void TypeReader::addParameter(Parameters& list, const Parameter& parameter, Position position) {
    if (!list.add(parameter)) {
        Scanner::fail(position, "repeated-name",
                      phrase("There are two parameters called `%1`.", parameter.name), phrase("Rename one."));
    }
}

Route TypeReader::route() {
    const Position position = in_.position();
    const auto legs = [this](bool global) {
        std::vector<Leg> found;
        const bool several = in_.take("[");
        for (bool more = !several || in_.peek() != ']'; more; more = several && in_.take(",")) {
            Leg& leg = found.emplace_back();
            if (global) {
                leg.to = role();
                in_.expect(":");
            }
            leg.channel = channel();
        }
        if (several) {
            in_.expect("]");
        }
        return found;
    };
    const std::size_t start = in_.offset();
    in_.numeral();
    const bool global = in_.take("=>");
    in_.seek(start);
    noteSide(global, position);
    Route route;
    if (global) {
        route.from = role();
        in_.expect("=>");
    }
    route.legs = legs(global);
    if (!global && in_.take("<<")) {
        route.side = Route::Out;
    } else if (!global && route.legs.size() == 1 && in_.take(">>")) {
        route.side = Route::In;
    } else if (!global) {
        in_.expected(phrase("`=>`, `<<` or `>>`"));
    }
    std::set<Channel> channels;
    RoleSet readers;
    for (const Leg& leg : route.legs) {
        if (global && leg.to == route.from && in_.peek() == '{') {
            Scanner::fail(position, "self-message", phrase("Role %1 tells its choice to itself.", leg.to),
                          phrase("Tell it to another role."));
        }
        if (!channels.insert(leg.channel).second || readers.contains(leg.to)) {
            Scanner::fail(position, "repeated-reader",
                          phrase("This message goes twice to one role or channel."),
                          phrase("Name each once."));
        }
        if (global) {
            readers.insert(leg.to);
        }
    }
    return route;
}

Type::Message TypeReader::message(Route route) {
    const Position position = in_.position();
    in_.expect("<");
    Type::Message message{std::move(route), closed([this] { return payload(); })};
    in_.expect(">");
    const bool delegates = message.sort.kind == Sort::Endpoint;
    if (delegates && message.route.legs.size() != 1) {
        Scanner::fail(position, "wrong-sort", phrase("An endpoint goes to exactly one role."),
                      phrase("Name one reader."));
    }
    if (in_.take("as")) {
        for (bool more = true; more; more = in_.take(",")) {
            message.names.push_back(exprs_.valueName(Template("a name for the value")));
        }
        if (!unpacked(message.sort, message.names.size()) ||
            NameSet(message.names.begin(), message.names.end()).size() < message.names.size()) {
            Scanner::fail(position, "wrong-sort", phrase("These names do not fit the message."),
                          phrase("Give one name, or a different one for each value."));
        }
        const auto variables = message.bindings();
        std::ranges::transform(variables, message.names.begin(),
                               [this](const Parameter& variable) { return bind(variable); });
    }
    message.constraint = condition();
    if (!message.sort.isSimple() && message.names.size() == 1) {
        message.names.clear(); // no condition can read a channel, so its name says nothing
    }
    in_.expect(";");
    return message;
}

std::optional<RoleSet> TypeReader::say() {
    if (!in_.takeWord("by")) {
        return std::nullopt;
    }
    RoleSet roles;
    for (bool more = !in_.takeWord("any"); more; more = in_.take(",")) {
        roles.insert(role());
    }
    return roles;
}

std::vector<Branch> TypeReader::branches(bool isSum) {
    const Scanner::Nesting nesting(in_);
    const Position start = in_.position();
    std::vector<Branch> found;
    NameSet labels;
    in_.expect("{");
    for (bool more = true; more; more = in_.take(",")) {
        const Position position = in_.position();
        Branch branch{readLabel(in_, arena_, labels), condition()};
        branch.say = isSum ? say() : std::nullopt;
        if (branch.say && !isMandatory(branch.label)) {
            Scanner::fail(position, "optional-say",
                          phrase("%1 is optional, so every role has a say in it.", branch.label),
                          phrase("Remove `by`, or make it mandatory."));
        }
        in_.expect(":");
        branch.next = type();
        found.push_back(branch);
    }
    if (!in_.take("}")) {
        in_.expected(phrase("`,` or `}`"));
    }
    if (isSum && std::ranges::none_of(labels, isMandatory)) {
        Scanner::fail(start, "no-mandatory-label",
                      phrase("This sum has no mandatory label, so the roles might never agree."),
                      phrase("Mark at least one label with ^."));
    }
    return found;
}

const Type* TypeReader::finalForm() {
    const Position position = in_.position();
    if (const bool global = in_.take("Gend"); global || in_.take("Lend")) {
        noteSide(global, position);
        return makeType(arena_, Type::End(), position);
    }
    if (in_.peek() == '{') {
        return makeType(arena_, Type::Sum{branches(true)}, position);
    }
    if (in_.peek() == '$' || in_.peek() == '%') {
        return reference();
    }
    if (!in_.take("(")) {
        in_.expected(phrase("a type"));
    }
    const Scanner::Nesting nesting(in_);
    const Type* inner = type();
    in_.expect(")");
    return inner;
}

const Type* TypeReader::type() {
    // Prefixes are gathered in a loop and joined from the end, so a sequence may be of any length.
    struct Step {
        Type::Node node;
        Position position;
        Loop* opened = nullptr;
    };
    std::vector<Step> run;
    const std::size_t variables = context_->variables.mark();
    const std::size_t loops = context_->loops.mark();
    const Substitution meanings = context_->meanings;
    const Type* result = nullptr;
    while (!result) {
        const Position position = in_.position();
        if (in_.takeWord("rec")) {
            auto [loop, entry] = openLoop();
            run.push_back({Type::Jump{loop, std::move(entry)}, position, loop});
        } else if (in_.takeWord("any")) {
            noteSide(false, position);
            const Parameter variable = simpleParameter();
            in_.expect(";");
            run.push_back({Type::Secret{{bind(variable), variable.sort}}, position});
        } else if (!isDigit(in_.peek()) && in_.peek() != '[') {
            result = finalForm();
        } else if (Route found = route(); in_.peek() == '{' && found.legs.size() == 1) {
            result = makeType(arena_, Type::Choice{std::move(found), branches(false)}, position);
        } else {
            run.push_back({message(std::move(found)), position});
        }
    }
    for (auto step = run.rbegin(); step != run.rend(); ++step) {
        if (auto* message = std::get_if<Type::Message>(&step->node)) {
            message->next = result;
        } else if (auto* secret = std::get_if<Type::Secret>(&step->node)) {
            secret->next = result;
        }
        Type* made = makeType(arena_, std::move(step->node), step->position);
        if (step->opened) {
            finishLoop(step->opened, result);
            made->depth = result->depth;
        }
        result = made;
    }
    in_.checkDepth(result->depth);
    context_->variables.rewind(variables);
    context_->loops.rewind(loops);
    context_->meanings = meanings;
    return result;
}

Label readLabel(Scanner& in, Arena& arena, NameSet& taken) {
    const Position position = in.position();
    const Label label = arena.name(in.markedWord("^#", Template("a label such as ^A or #B")));
    if (!taken.insert(label).second) {
        Scanner::fail(position, "repeated-label", phrase("The label %1 is here twice.", label),
                      phrase("Remove or rename one."));
    }
    return label;
}

} // namespace plenum
