#pragma once

#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/script.hpp"
#include "tm/tcl/term_compiler.hpp"

namespace tae {

/// What a command needs to describe itself as a shortcut.
struct ShortcutBuilder {
  TclFrame& frame;
  const Line& line;
  term::Compiler terms;
  Shortcut& shortcut;

  /// Gives the line, or what follows its one-line IF, the best shortcut that it can have.
  void build(Command& command) {
    command.build_shortcut(*this);
    const Intrinsic* const own = command.intrinsic;
    const bool stays_on_course =
        own == nullptr ||
        (own->role == Role::other && (!own->has(in_onfail) || own->name == "RETURN"));
    if (shortcut.action != Shortcut::Action::decline || !stays_on_course ||
        (command.places & in_body) == 0)
      return;
    shortcut.action = Shortcut::Action::perform;
    shortcut.command = &command;
  }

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
