#pragma once

#include "core/base/text.hpp"
#include "core/types/state.hpp"

namespace plenum {

/// Text being printed: its indentation, its limits, and the named parts that it refers to.
class Page {
public:
    explicit Page(std::size_t mostBytes) : mostBytes_(mostBytes) {}

    template <class... Parts>
    void write(const Parts&... parts) {
        (append(text_, parts), ...);
    }
    void newLine();
    /// A space, or a new line if this one is long.
    void gap();
    /// Runs `body` one level further in, unless the page is already past a limit.
    void nested(const std::function<void()>& body);

    /// The text of an expression, whose named parts will be defined at the top.
    std::string expr(Expr expr);
    /// `[[e]]`, or nothing for null.
    std::string condition(Expr expr);
    /// `<e1,e2>` when every parameter is given in order, else `<name:=e, reset set>`.
    std::string update(const Update& update, const Parameters& parameters);

    std::size_t size() const { return text_.size(); }
    bool isFull() const { return text_.size() > mostBytes_; }
    bool isTooDeep() const { return tooDeep_; }
    const std::string& text() const { return text_; }
    /// The `define` lines for every named expression and reset set met so far.
    const std::string& definitions() const { return definitions_; }

private:
    void define(const ResetSet* set);

    std::size_t mostBytes_;
    std::string text_;
    std::size_t lineStart_ = 0;
    int depth_ = 0;
    bool tooDeep_ = false;
    std::string definitions_;
    std::unordered_map<Expr, bool> visited_;
    std::unordered_set<const ResetSet*> sets_;
};

} // namespace plenum
