#pragma once

#include "core/syntax/page.hpp"
#include "core/syntax/printer.hpp"

#include <map>
#include <set>

namespace plenum {

/// Writes types and sorts on a page.
class TypePrinter {
public:
    explicit TypePrinter(Page& page) : page_(page) {}

    /// Writes `type ... in` for the loops of `sort` that have none yet. Other loops become `rec`.
    void declareLoops(const Sort& sort);

    void write(const Type* type, View view);
    void write(const Sort& sort);
    void write(const Parameter& parameter);
    /// `<b:Bool,n:Int>`, or nothing. With an `entry`, each has its first value.
    void write(const Parameters& parameters, const Update* entry = nullptr);

    std::vector<Listing::Mark> takeMarks() { return std::move(marks_); }

private:
    using LoopInView = std::pair<const Loop*, View>;

    const std::string& nameLoop(const Loop* loop, View view);
    void writeMessage(const Type* type);
    void writeBranches(const Type* type, View view);

    Page& page_;
    /// The loops that a jump can refer to by name.
    std::map<LoopInView, std::string> names_;
    std::set<std::string> taken_;
    std::unordered_set<const Type*> declared_;
    std::vector<Listing::Mark> marks_;
};

} // namespace plenum
