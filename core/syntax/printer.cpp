#include "core/syntax/printer.hpp"

#include "core/base/limits.hpp"
#include "core/syntax/type_printer.hpp"

#include <algorithm>

namespace plenum {
namespace {

Refusal checkLimits(const Page& page, std::size_t mostBytes) {
    if (page.isFull()) {
        return Problem{"limit-printed", phrase("Its text would pass %1 MB.", mostBytes / limits::megabyte)};
    }
    if (page.isTooDeep()) {
        return Problem{"limit-printed",
                       phrase("Its text would be nested more than %1 deep.", limits::nesting)};
    }
    return std::nullopt;
}

/// Each `head` writes one form, and returns the process that follows on the same level, if any.
class ProcessPrinter {
public:
    ProcessPrinter(Page& page, TypePrinter& types) : page_(page), types_(types) {}

    void write(const Process* process) {
        while (process && !page_.isFull()) {
            process = std::visit([this](const auto& node) { return head(node); }, process->node);
        }
    }

private:
    static std::string channel(Name session, const std::vector<Channel>& channels) {
        return cat(session, '[', join(channels, ","), ']');
    }

    std::string list(const std::vector<Expr>& values) {
        return join(values, ",", [this](Expr value) { return page_.expr(value); });
    }

    template <class... Parts>
    const Process* prefix(const Process* next, const Parts&... parts) {
        page_.write(parts..., ';');
        page_.gap();
        return next;
    }

    void block(const Process* process) {
        page_.nested([&] {
            page_.newLine();
            write(process);
        });
    }

    const Process* head(const Process::Stop& /*stop*/) {
        page_.write("end");
        return nullptr;
    }

    const Process* head(const Process::Parallel& parallel) {
        for (std::size_t i = 0; i < parallel.parts.size(); ++i) {
            page_.write(i == 0 ? "( " : "| ");
            page_.nested([&] { write(parallel.parts[i]); });
            page_.newLine();
        }
        page_.write(')');
        return nullptr;
    }

    const Process* head(const Process::Pick& pick) {
        for (std::size_t i = 0; i < pick.parts.size(); ++i) {
            page_.write(i == 0 ? "rand{" : ",");
            block(pick.parts[i]);
        }
        page_.write('}');
        return nullptr;
    }

    const Process* head(const Process::Restrict& restrict) {
        const Sort& sort = restrict.channel.sort;
        page_.write("(nu ", restrict.channel.name, ": ");
        page_.nested([&] { types_.write(sort.type, View::Global); });
        page_.write(sort.roles > 0 ? cat(" of ", sort.roles) : "", ')');
        page_.newLine();
        return restrict.next;
    }

    const Process* head(const Process::Link& link) {
        page_.write("link(", link.roles, ',', link.channel, ',', link.session, ',', link.role, ");");
        page_.newLine();
        return link.next;
    }

    const Process* head(const Process::Send& send) {
        return prefix(send.next, channel(send.session, send.channels), "<<", page_.expr(send.value));
    }

    const Process* head(const Process::Receive& receive) {
        return prefix(receive.next, channel(receive.session, {receive.channel}), ">>",
                      join(receive.names, ","));
    }

    const Process* head(const Process::Select& select) {
        return prefix(select.next, channel(select.session, {select.channel}), "<<", select.label);
    }

    const Process* head(const Process::Show& show) {
        return prefix(show.next, "guivalue(", show.roles, ',', show.session, ',', show.role, ',',
                      list({show.caption, show.value}), ')');
    }

    const Process* head(const Process::Bind& bind) {
        types_.write(bind.variable);
        return prefix(bind.next, '=', page_.expr(bind.value));
    }

    void writeInputs(const Arm& arm) {
        page_.write('(');
        for (const Input& input : arm.inputs) {
            page_.write(&input == arm.inputs.data() ? "" : ", ");
            types_.write(input.parameter);
            page_.write(input.initial ? "=" + page_.expr(input.initial) : "");
        }
        page_.write(')', page_.condition(arm.constraint));
    }

    const Process* writeArms(const std::vector<Arm>& arms, bool forPerson) {
        for (const Arm& arm : arms) {
            page_.write(&arm == arms.data() ? "{" : ",");
            page_.nested([&] {
                page_.newLine();
                page_.write(forPerson && arm.automatic ? "auto " : "", arm.label, page_.condition(arm.guard));
                if (forPerson) {
                    writeInputs(arm);
                }
                page_.write(':');
                page_.gap();
                write(arm.body);
            });
        }
        page_.write('}');
        return nullptr;
    }

    const Process* head(const Process::Offer& offer) {
        page_.write(channel(offer.session, {offer.channel}), ">>");
        return writeArms(offer.arms, false);
    }

    const Process* head(const Process::Sync& sync) {
        page_.write(sync.role ? "guisync(" : "sync(", sync.roles, ',', sync.session,
                    sync.role ? cat(',', sync.role) : "", ')');
        return writeArms(sync.arms, static_cast<bool>(sync.role));
    }

    const Process* head(const Process::Conditional& conditional) {
        page_.write("if ", page_.expr(conditional.condition), " then");
        block(conditional.then);
        page_.newLine();
        page_.write("else ");
        return conditional.otherwise;
    }

    const Process* head(const Process::Define& define) {
        for (const Definition* definition : define.definitions) {
            page_.write(definition == definition->group ? "def " : "and def ", definition->name);
            types_.write(definition->state);
            page_.write('(');
            for (const Parameter& parameter : definition->parameters) {
                page_.write(&parameter == definition->parameters.data() ? "" : ", ");
                types_.write(parameter);
            }
            page_.write(") =");
            block(definition->body);
            page_.newLine();
        }
        page_.write("in ");
        return define.next;
    }

    const Process* head(const Process::Call& call) {
        page_.write(call.definition->name, page_.update(call.state, call.definition->state), '(',
                    list(call.arguments), ')');
        return nullptr;
    }

    Page& page_;
    TypePrinter& types_;
};

} // namespace

Result<Listing> printType(const Type* type, View view, std::size_t mostBytes) {
    Page page(mostBytes);
    TypePrinter printer(page);
    printer.write(type, view);
    if (auto refusal = checkLimits(page, mostBytes)) {
        return *refusal;
    }
    Listing listing{cat(page.definitions(), page.text(), '\n'), printer.takeMarks()};
    for (Listing::Mark& mark : listing.marks) {
        mark.offset += page.definitions().size();
    }
    return listing;
}

Result<std::string> printProgram(const Process* main, std::size_t mostBytes) {
    Page page(mostBytes);
    TypePrinter types(page);
    for (const Process* process : subprocesses(main)) {
        std::ranges::for_each(sortsWrittenIn(*process), [&](const Sort& sort) { types.declareLoops(sort); });
    }
    ProcessPrinter(page, types).write(main);
    if (auto refusal = checkLimits(page, mostBytes)) {
        return *refusal;
    }
    return cat(page.definitions(), page.text(), '\n');
}

} // namespace plenum
