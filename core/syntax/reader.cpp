#include "core/syntax/reader.hpp"

#include "core/base/text.hpp"
#include "core/syntax/type_reader.hpp"

#include <algorithm>

namespace plenum {
namespace {

class ProcessReader {
public:
    ProcessReader(std::string_view text, Arena& arena, Problems& warnings)
        : in_(text), arena_(arena), exprs_(in_, arena, warnings) {}

    const Process* program() {
        const Process* main = parallel();
        if (!in_.atEnd()) {
            in_.expected(phrase("`|` or the end of the text"));
        }
        if (!early_.empty()) {
            const auto first = std::ranges::min_element(
                early_, {}, [](const auto& entry) { return entry.second.call->position; });
            Scanner::fail(first->second.call->position, "unknown-name",
                          phrase("No definition here is called `%1`.", first->first),
                          phrase("Check the spelling. A definition sees itself and those before it."));
        }
        return main;
    }

    const Type* wholeType() {
        while (declaration()) {
        }
        const Type* type = types_.type();
        if (!in_.atEnd()) {
            in_.expected(phrase("the end of the text"));
        }
        return type;
    }

private:
    /// A call to a name that a later definition of the same group may yet take.
    struct EarlyCall {
        Process* call;
        StateArguments state;
    };

    /// Undoes, when it ends, all that was declared while it lived.
    class Block {
    public:
        explicit Block(ProcessReader& reader) : reader_(reader), nesting_(reader.in_) {}
        Block(const Block&) = delete;
        Block& operator=(const Block&) = delete;
        ~Block() {
            reader_.exprs_.names().rewind(values_);
            reader_.types_.names().rewind(types_);
            variables_.rewind(sorts_);
            reader_.definitions_.rewind(definitions_);
        }

    private:
        ProcessReader& reader_;
        Scanner::Nesting nesting_;
        Scope& variables_ = reader_.types_.variables();
        std::size_t values_ = reader_.exprs_.names().mark();
        std::size_t types_ = reader_.types_.names().mark();
        std::size_t sorts_ = variables_.mark();
        std::size_t definitions_ = reader_.definitions_.mark();
    };

    /// With no sort, a type written later cannot read the variable.
    void declare(Name name, const std::optional<Sort>& sort = {}) {
        exprs_.names().declare(name, {arena_.variable(name)});
        types_.variables().bind(name, sort && sort->isSimple() ? sort : std::nullopt);
    }

    const Process* parallel() {
        const Position position = in_.position();
        std::vector<const Process*> parts{component()};
        while (in_.take("|")) {
            parts.push_back(component());
        }
        return parts.size() == 1 ? parts[0]
                                 : makeProcess(arena_, Process::Parallel{std::move(parts)}, position);
    }

    /// Prefixes are read in a loop, so a sequence may be of any length.
    const Process* component() {
        const Block block(*this);
        const Process* first = nullptr;
        for (const Process** next = &first; next;) {
            if (declaration()) {
                continue;
            }
            const std::size_t start = in_.offset();
            if (in_.take("(") && !in_.takeWord("nu")) {
                *next = parallel();
                in_.expect(")");
                break;
            }
            in_.seek(start);
            Process* process = makeProcess(arena_, Process::Stop(), in_.position());
            process->node = form(process);
            *next = process;
            auto* conditional = std::get_if<Process::Conditional>(&process->node);
            next = conditional ? &conditional->otherwise : continuationOf(process->node);
        }
        return first;
    }

    bool declaration() {
        if (in_.takeWord("type", "$%")) {
            types_.loopDefinitions();
        } else if (in_.takeWord("define", "$%")) {
            types_.macroDefinition();
        } else if (isLower(in_.peekPastWord()) && in_.takeWord("define")) {
            exprs_.definition();
        } else {
            return false;
        }
        return true;
    }

    /// Whether the next word is a session or a variable, whatever keyword it looks like.
    bool atValueName() {
        const std::size_t start = in_.offset();
        in_.seek(start + in_.peekWord().size());
        const bool found = in_.peek() == '[' || in_.peek() == ':' || in_.take("<<") || in_.take(">>");
        in_.seek(start);
        return found && isLower(in_.peek());
    }

    Process::Node form(Process* process) {
        if (atValueName()) {
            return in_.peekPastWord() == ':' ? Process::Node(binding()) : action();
        }
        if (isUpper(in_.peek())) {
            return call(process);
        }
        if (in_.takeWord("end")) {
            return Process::Stop();
        }
        if (in_.take("(")) {
            return restriction();
        }
        if (in_.takeWord("if")) {
            const Expr condition = exprs_.expr();
            in_.expect("then");
            const Process* then = component();
            in_.expect("else");
            return Process::Conditional{condition, then};
        }
        if (in_.takeWord("rand")) {
            return pick();
        }
        if (in_.takeWord("link")) {
            return link();
        }
        if (const bool forPerson = in_.takeWord("guisync"); forPerson || in_.takeWord("sync")) {
            return sync(forPerson);
        }
        if (in_.takeWord("guivalue")) {
            return show();
        }
        if (const std::string_view word = in_.peekWord();
            word == "def" || (word.starts_with("def") && isUpper(word[3]))) {
            return definitions();
        }
        in_.expected(phrase("a process"));
    }

    int roleNumber(std::string_view before, Template what) {
        in_.expect(before);
        return in_.integer(1, RoleSet::capacity, what);
    }

    Name nameAfterComma(Template what) {
        in_.expect(",");
        return exprs_.valueName(what);
    }

    Process::Restrict restriction() {
        in_.expect("nu");
        const Name name = exprs_.valueName(Template("a channel's name"));
        in_.expect(":");
        const bool bracketed = in_.take("<");
        const Sort sort = types_.sharedChannel();
        in_.expect(bracketed ? ">" : "");
        in_.expect(")");
        declare(name);
        return {{name, sort}};
    }

    Process::Pick pick() {
        Process::Pick pick;
        in_.expect("{");
        for (bool more = true; more; more = in_.take(",")) {
            pick.parts.push_back(parallel());
        }
        in_.expect("}");
        return pick;
    }

    Process::Link link() {
        const Process::Link link{roleNumber("(", Template("a number of roles")),
                                 nameAfterComma(Template("a shared channel")),
                                 nameAfterComma(Template("a name for the session")),
                                 {roleNumber(",", Template("a role"))}};
        in_.expect(")");
        in_.expect(";");
        declare(link.session);
        return link;
    }

    Process::Show show() {
        Process::Show show{roleNumber("(", Template("a number of roles")),
                           nameAfterComma(Template("a session")),
                           {roleNumber(",", Template("a role"))}};
        in_.expect(",");
        show.caption = exprs_.expr();
        in_.expect(",");
        show.value = exprs_.expr();
        in_.expect(")");
        in_.expect(";");
        return show;
    }

    Process::Bind binding() {
        const Name name = exprs_.valueName(Template("a name"));
        in_.expect(":");
        const Sort sort = types_.sort();
        in_.expect("=");
        const Expr value = exprs_.expr();
        in_.expect(";");
        declare(name, sort);
        return {{name, sort}, value};
    }

    Process::Node action() {
        const Name session = exprs_.valueName(Template("a session"));
        std::vector<Channel> channels(1);
        if (in_.take("[")) {
            channels.clear();
            for (bool more = in_.peek() != ']'; more; more = in_.take(",")) {
                channels.push_back({in_.integer(0, highestChannel, Template("a channel"))});
            }
            in_.expect("]");
        }
        const bool single = channels.size() == 1;
        Process::Node node;
        if (single && in_.take(">>")) {
            if (in_.peek() == '{') {
                return Process::Offer{session, channels[0], arms(Arms::Offered)};
            }
            Process::Receive receive{session, channels[0], {}};
            for (bool more = true; more; more = in_.take(",")) {
                receive.names.push_back(exprs_.valueName(Template("a name or `{`")));
                declare(receive.names.back());
            }
            node = std::move(receive);
        } else if (!in_.take("<<")) {
            in_.expected(single ? phrase("`<<` or `>>`") : phrase("`<<`"));
        } else if (single && (in_.peek() == '^' || in_.peek() == '#')) {
            node =
                Process::Select{session, channels[0], arena_.name(in_.markedWord("^#", Template("a label")))};
        } else {
            node = Process::Send{session, std::move(channels), arena_.packed(exprs_.list())};
        }
        in_.expect(";");
        return node;
    }

    Process::Sync sync(bool forPerson) {
        Process::Sync sync{roleNumber("(", Template("a number of roles")),
                           nameAfterComma(Template("a session")),
                           {forPerson ? roleNumber(",", Template("a role")) : 0},
                           {}};
        in_.expect(")");
        sync.arms = arms(forPerson ? Arms::ForPerson : Arms::Automatic);
        return sync;
    }

    enum class Arms { Offered, Automatic, ForPerson };

    std::vector<Arm> arms(Arms kind) {
        std::vector<Arm> found;
        NameSet labels;
        in_.expect("{");
        for (bool more = true; more; more = in_.take(",")) {
            const std::size_t values = exprs_.names().mark();
            const std::size_t sorts = types_.variables().mark();
            Arm& arm = found.emplace_back();
            arm.position = in_.position();
            arm.automatic = kind == Arms::Automatic || (kind == Arms::ForPerson && in_.takeWord("auto"));
            arm.label = readLabel(in_, arena_, labels);
            const Expr guard = exprs_.condition();
            arm.guard = kind == Arms::Offered ? nullptr : guard;
            if (kind == Arms::ForPerson && in_.take("(")) {
                inputs(arm);
            }
            in_.expect(":");
            arm.body = parallel();
            exprs_.names().rewind(values);
            types_.variables().rewind(sorts);
        }
        if (!in_.take("}")) {
            in_.expected(phrase("`,` or `}`"));
        }
        return found;
    }

    void inputs(Arm& arm) {
        Parameters seen;
        for (bool more = in_.peek() != ')'; more; more = in_.take(",")) {
            const Position position = in_.position();
            Input input{types_.simpleParameter()};
            TypeReader::addParameter(seen, input.parameter, position);
            input.initial = in_.take("=") ? exprs_.expr() : nullptr;
            arm.inputs.push_back(std::move(input));
        }
        in_.expect(")");
        std::ranges::for_each(
            seen, [this](const Parameter& parameter) { declare(parameter.name, parameter.sort); });
        arm.constraint = exprs_.condition();
        if (arm.automatic && (!arm.inputs.empty() || arm.constraint)) {
            Scanner::fail(arm.position, "automatic-inputs",
                          phrase("An automatic arm has nobody to fill in its inputs."),
                          phrase("Remove them, or remove `auto`."));
        }
    }

    Process::Define definitions() {
        Process::Define define;
        for (bool more = true; more; more = in_.takeWord("and")) {
            in_.expect("def");
            const Position position = in_.position();
            Definition* definition = arena_.make(Definition{
                arena_.name(in_.word(isUpper, Template("a name with a capital"))), types_.parameters()});
            definition->position = position;
            define.definitions.push_back(definition);
            definition->group = define.definitions[0];
            definitions_.declare(definition->name, definition);
            answerEarlyCalls(*definition);
            body(*definition);
        }
        in_.expect("in");
        return define;
    }

    void body(Definition& definition) {
        const std::size_t values = exprs_.names().mark();
        const std::size_t sorts = types_.variables().mark();
        Parameters seen = definition.state;
        std::ranges::for_each(
            seen, [this](const Parameter& parameter) { declare(parameter.name, parameter.sort); });
        if (in_.take("(")) {
            for (bool more = in_.peek() != ')'; more; more = in_.take(",")) {
                const Position position = in_.position();
                const Name name = exprs_.valueName(Template("a parameter"));
                in_.expect(":");
                const Parameter& parameter =
                    definition.parameters.emplace_back(Parameter{name, types_.sort()});
                TypeReader::addParameter(seen, parameter, position);
                declare(name, parameter.sort);
            }
            in_.expect(")");
        }
        in_.expect("=");
        definition.body = parallel();
        exprs_.names().rewind(values);
        types_.variables().rewind(sorts);
    }

    static void aim(Process::Call& call, const Definition& definition, const StateArguments& state) {
        call.definition = &definition;
        call.state = state.resolve(definition.state, definition.name.text());
    }

    void answerEarlyCalls(const Definition& definition) {
        for (auto [entry, end] = early_.equal_range(definition.name); entry != end;) {
            if (entry->second.call->position < definition.group->position) {
                ++entry;
                continue;
            }
            aim(std::get<Process::Call>(entry->second.call->node), definition, entry->second.state);
            entry = early_.erase(entry);
        }
    }

    Process::Call call(Process* process) {
        const Name name = arena_.name(in_.word(isUpper, Template("a definition's name")));
        StateArguments state = exprs_.stateArguments();
        Process::Call call;
        if (in_.take("(") && !in_.take(")")) {
            call.arguments = exprs_.list();
            in_.expect(")");
        }
        if (const Definition* definition = definitions_.find(name)) {
            aim(call, *definition, state);
        } else {
            early_.emplace(name, EarlyCall{process, std::move(state)});
        }
        return call;
    }

    Scanner in_;
    Arena& arena_;
    ExprReader exprs_;
    TypeReader types_{in_, arena_, exprs_};
    Declarations<const Definition*> definitions_;
    std::unordered_multimap<Name, EarlyCall> early_;
};

} // namespace

Reading readProgram(std::string_view text, Arena& arena) {
    Reading reading;
    try {
        reading.main = ProcessReader(text, arena, reading.problems).program();
    } catch (const SyntaxError& error) {
        reading.problems.push_back(error.problem);
    }
    return reading;
}

Result<const Type*> readType(std::string_view text, Arena& arena) {
    Problems warnings;
    try {
        return ProcessReader(text, arena, warnings).wholeType();
    } catch (const SyntaxError& error) {
        return error.problem;
    }
}

} // namespace plenum
