#pragma once

#include "tm/tcl/script.hpp"
#include "tm/tcl/term_compiler.hpp"

namespace tae {

/// What a command needs to describe itself as a shortcut.
struct ShortcutBuilder {
  TclFrame& frame;
  const Line& line;
  term::Compiler terms;
  Shortcut& shortcut;

  /// Null unless the line has made that skip, and would make it the same way again.
  [[nodiscard]] const Jump* jump(Goal goal, std::string_view label = {}) const {
    const auto found = std::ranges::find_if(
        line.jumps, [&](const Jump& each) { return each.goal == goal && each.label == label; });
    return found != line.jumps.end() ? &*found : nullptr;
  }
  [[nodiscard]] std::size_t target(Goal goal) const {
    const Jump* const known = jump(goal);
    return known != nullptr ? known->target : TclFrame::no_line;
  }
  /// Does nothing if `known` is null.
  void follow(const Jump* known, Shortcut::Action action) {
    if (known == nullptr) return;
    shortcut.action = action;
    shortcut.target = known->target;
    shortcut.closers = known->closers;
  }
};

}  // namespace tae
