#include "tests/support/naive_reduction.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <deque>

namespace plenum::test {
namespace {

struct Item {
    Value value = {};
    Label label = {};
    std::optional<NaiveThread::Held> session = {};
};

struct State {
    std::vector<NaiveThread> threads;
    std::map<std::pair<int, Channel>, std::deque<Item>> queues = {};
    int sessions = 0;
    std::string run = {};
};

using States = std::vector<State>;

Value evaluate(Expr expr, const NaiveThread& thread) {
    Valuation values;
    for (const auto& entry : thread.values) {
        values.set(entry.second.first, entry.second.second);
    }
    return expr ? Evaluator(values)(expr) : Value{true};
}

const Arm* armFor(const NaiveThread& thread, Label label) {
    const auto arm = std::ranges::find(*thread.at->arms(), label, &Arm::label);
    return arm != thread.at->arms()->end() && evaluate(arm->guard, thread).isTrue() ? &*arm : nullptr;
}

void unfold(NaiveThread::Held& held) {
    for (; held.type->isSilent(); held.type = held.type->successors()[0]) {
        if (!held.type->as<Type::Jump>()) {
            held.past.push_back(held.type->node);
        }
    }
}

/// The type reduction that goes with an action.
void advance(NaiveThread& thread, Name session, const Item& item) {
    NaiveThread::Held& held = thread.sessions.at(session);
    unfold(held);
    if (const auto* message = held.type->as<Type::Message>(); message && message->constraint) {
        thread.values[message->names[0].text()] = {message->names[0], item.value};
        if (message->route.side == Route::In) {
            held.past.emplace_back(Type::Heard{message->constraint});
        }
    }
    held.type =
        item.label ? findBranch(*held.type->branches(), item.label)->next : held.type->successors()[0];
}

class Explorer {
public:
    Explorer(const TypedProgram& typed, Channel lastVisible, std::function<void(const NaiveThread&)> visit)
        : typed_(typed), lastVisible_(lastVisible), visit_(std::move(visit)) {}

    /// Hidden steps commute with all others, so they are taken first, one process at a time.
    void explore(const State& state) {
        if (visit_) {
            std::ranges::for_each(state.threads, visit_);
        }
        for (const bool visible : {false, true}) {
            bool moved = false;
            for (std::size_t i = 0; i < state.threads.size() && (visible || !moved); ++i) {
                for (const State& next :
                     isVisible(*state.threads[i].at) == visible ? steps(state, i) : States()) {
                    moved = true;
                    explore(next);
                }
            }
            if (moved) {
                return;
            }
        }
        const bool drained =
            std::ranges::all_of(state.queues, [](const auto& queue) { return queue.second.empty(); });
        runs.insert(state.run + (state.threads.empty() && drained ? "" : "stuck"));
    }

    std::set<std::string> runs;

private:
    bool isVisible(const Process& process) const {
        return match(
            process.node, [](const Process::Show&) { return true; },
            [](const Process::Send& send) { return send.session.text() == "s"; },
            [](const Process::Receive& receive) { return receive.session.text() == "s"; },
            [this](const Process::Select& select) { return select.channel <= lastVisible_; },
            [this](const Process::Offer& offer) { return offer.channel <= lastVisible_; },
            [](const auto&) { return false; });
    }

    States steps(const State& before, std::size_t index) const {
        const Process& process = *before.threads[index].at;
        if (process.as<Process::Link>() || process.as<Process::Sync>()) {
            return process.as<Process::Link>() ? link(before, index) : sync(before, index);
        }
        if (process.as<Process::Pick>() || process.as<Process::Parallel>() || process.as<Process::Stop>()) {
            return split(before, index);
        }
        State state = before;
        NaiveThread& thread = state.threads[index];
        thread.at = process.as<Process::Call>() ? nullptr : process.children().back();
        const std::optional<std::string> event =
            std::visit([&](const auto& node) { return act(node, state, thread); }, process.node);
        if (process.as<Process::Restrict>() || process.as<Process::Define>()) {
            thread.declarations.push_back(&process);
        }
        state.run += event && isVisible(process) ? *event + ' ' : "";
        return event ? States{state} : States();
    }

    static States split(const State& before, std::size_t index) {
        const NaiveThread& thread = before.threads[index];
        State without = before;
        without.threads.erase(without.threads.begin() + static_cast<std::ptrdiff_t>(index));
        States next(thread.at->as<Process::Pick>() ? 0 : 1, without);
        for (const Process* part : thread.at->children()) {
            NaiveThread& child = (thread.at->as<Process::Pick>() ? next.emplace_back(without) : next[0])
                                     .threads.emplace_back(thread);
            child.at = part;
            std::erase_if(child.sessions, [&](const auto& held) { return !usesSession(part, held.first); });
        }
        return next;
    }

    States link(const State& before, std::size_t index) const {
        const Process::Link& own = *before.threads[index].at->as<Process::Link>();
        State state = before;
        ++state.sessions;
        for (const RoleId role : rolesUpTo(own.roles)) {
            const auto member = std::ranges::find_if(state.threads, [&](const NaiveThread& thread) {
                const auto* other = thread.at->as<Process::Link>();
                return other && other->channel == own.channel && other->role == role;
            });
            if (member == state.threads.end()) {
                return {};
            }
            const Process::Link& joined = *member->at->as<Process::Link>();
            member->sessions[joined.session] = {
                state.sessions, role, own.roles,
                *projections_.project(typed_.usageAt(member->at).protocol->global, role)};
            member->at = joined.next;
        }
        return {state};
    }

    static States sync(const State& before, std::size_t index) {
        const Process::Sync& own = *before.threads[index].at->as<Process::Sync>();
        const int session = before.threads[index].sessions.at(own.session).session;
        States next;
        for (const Arm& arm : own.arms) {
            State state = before;
            int accepting = 0;
            for (NaiveThread& thread : state.threads) {
                const auto* other = thread.at->as<Process::Sync>();
                if (const Arm* taken = other && thread.sessions.at(other->session).session == session
                                           ? armFor(thread, arm.label)
                                           : nullptr) {
                    advance(thread, other->session, {{}, arm.label});
                    thread.at = taken->body;
                    ++accepting;
                }
            }
            if (accepting == own.roles) {
                next.push_back(state);
            }
        }
        return next;
    }

    /// What happened, or nothing if the process must wait.
    using Event = std::optional<std::string>;

    static Event put(Name session, Channel channel, const Item& item, State& state, NaiveThread& thread) {
        const NaiveThread::Held& held = thread.sessions.at(session);
        state.queues[{held.session, channel}].push_back(item);
        advance(thread, session, item);
        return cat(channel, '!', item.label ? item.label.text() : literalText(item.value));
    }

    static std::optional<Item> take(Name session, Channel channel, State& state, NaiveThread& thread) {
        const NaiveThread::Held& held = thread.sessions.at(session);
        auto& queue = state.queues[{held.session, channel}];
        if (queue.empty()) {
            return std::nullopt;
        }
        Item item = queue.front();
        queue.pop_front();
        advance(thread, session, item);
        return item;
    }

    static Event act(const Process::Send& send, State& state, NaiveThread& thread) {
        if (auto delegated = thread.sessions.extract(send.value->name)) {
            return put(send.session, send.channels[0], {{}, {}, delegated.mapped()}, state, thread);
        }
        return put(send.session, send.channels[0], {evaluate(send.value, thread)}, state, thread);
    }

    static Event act(const Process::Select& select, State& state, NaiveThread& thread) {
        return put(select.session, select.channel, {{}, select.label}, state, thread);
    }

    static Event act(const Process::Receive& receive, State& state, NaiveThread& thread) {
        const auto item = take(receive.session, receive.channel, state, thread);
        if (item && item->session) {
            thread.sessions[receive.names[0]] = *item->session;
        } else if (item) {
            thread.values[receive.names[0].text()] = {receive.names[0], item->value};
        }
        return item ? Event(cat(receive.channel, '?', literalText(item->value))) : std::nullopt;
    }

    static Event act(const Process::Offer& offer, State& state, NaiveThread& thread) {
        const auto item = take(offer.session, offer.channel, state, thread);
        const auto arm = item ? std::ranges::find(offer.arms, item->label, &Arm::label) : offer.arms.end();
        if (arm == offer.arms.end()) {
            return std::nullopt;
        }
        thread.at = arm->body;
        return cat(offer.channel, '?', arm->label);
    }

    static Event act(const Process::Show& show, State& /*state*/, NaiveThread& thread) {
        return plainText(evaluate(show.caption, thread));
    }

    static Event act(const Process::Conditional& conditional, State& /*state*/, NaiveThread& thread) {
        thread.at =
            evaluate(conditional.condition, thread).isTrue() ? conditional.then : conditional.otherwise;
        return "";
    }

    /// The random programs give a definition one session and at most one value of state.
    static Event act(const Process::Call& call, State& /*state*/, NaiveThread& thread) {
        for (const auto& [name, value] : call.state.assignments) {
            thread.values[name.text()] = {name, evaluate(value, thread)};
        }
        NaiveThread::Held held = thread.sessions.at(call.arguments[0]->name);
        unfold(held);
        thread.sessions = {{call.definition->parameters[0].name, held}};
        thread.at = call.definition->body;
        return "";
    }

    static Event act(const auto& /*other*/, State& /*state*/, NaiveThread& /*thread*/) { return ""; }

    const TypedProgram& typed_;
    mutable Projections projections_{*typed_.program().arena, Projections::WithHearsay};
    Channel lastVisible_;
    std::function<void(const NaiveThread&)> visit_;
};

} // namespace

std::set<std::string> allRuns(const TypedProgram& typed, Channel lastVisible,
                              const std::function<void(const NaiveThread&)>& visit) {
    Explorer explorer(typed, lastVisible, visit);
    explorer.explore({{{typed.program().main}}});
    return explorer.runs;
}

} // namespace plenum::test
