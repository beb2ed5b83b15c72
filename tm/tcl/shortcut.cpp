#include "tm/tcl/shortcut.hpp"

#include "system/signals.hpp"
#include "tm/tcl/script.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {
namespace {

using Action = Shortcut::Action;
constexpr std::size_t declined_line = TclFrame::no_line;

template <class T, class From>
[[gnu::noinline]] bool store_element(Variable& variable, term::Integer index, const From& value) {
  if (index < 1 || index > variable.highest_subscript() || variable.needs_whole_list() ||
      !variable.declaration().allows(value))
    return false;
  variable.store_element(static_cast<std::size_t>(index - 1), T(value));
  return true;
}

/// The monitor's own variables are left out, since assigning one may change how lines run.
template <class T, Type Wanted, class From>
bool store(const Shortcut& let, TclFrame& frame, const From& value) {
  Variable* const named = frame.find(let.slot);
  if (named == nullptr) return false;
  Variable& variable = named->resolved();
  const Declaration& declaration = variable.declaration();
  if (declaration.type != Wanted || declaration.intrinsic) return false;
  if (let.subscript) return store_element<T>(variable, (*let.subscript)(frame), value);
  if (!declaration.allows_single(value)) return false;
  variable.store_single<T>(value);
  return true;
}

bool let_integer(const Shortcut& let, TclFrame& frame) {
  const term::Integer value = (*let.integer)(frame);
  return !term::is_declined(value) &&
         store<std::int32_t, Type::integer>(let, frame, static_cast<std::int32_t>(value));
}

bool let_real(const Shortcut& let, TclFrame& frame) {
  const double value = (*let.real)(frame);
  return !term::is_declined(value) && store<double, Type::real>(let, frame, value);
}

[[gnu::noinline]] bool let_text(const Shortcut& let, TclFrame& frame) {
  term::Text::Buffer buffer;
  const std::string_view value = (*let.text)(frame, buffer);
  return value.data() != nullptr && store<std::string, Type::string>(let, frame, value);
}

bool is_innermost(const TclFrame& frame, Block::Kind kind) {
  return !frame.blocks.empty() && frame.blocks.back().kind == kind;
}

std::size_t land_on(TclFrame& frame, std::size_t line) { return frame.landed_on = line; }

/// Opens the block of an IF, or decides that of an ELSE-IF anew.
[[gnu::always_inline]] inline std::size_t take_branch(const Shortcut& branch, TclFrame& frame,
                                                      std::size_t next) {
  const term::Integer holds = (*branch.integer)(frame);
  if (term::is_declined(holds) || (holds == 0 && branch.target == TclFrame::no_line))
    return declined_line;
  const Block::Kind kind = holds != 0 ? Block::Kind::taken_if : Block::Kind::untaken_if;
  if (branch.action == Action::begin_if) {
    frame.blocks.push_back({kind, next});
  } else {
    frame.blocks.back().kind = kind;
  }
  return holds != 0 ? next : land_on(frame, branch.target);
}

std::size_t take_later_branch(const Shortcut& branch, TclFrame& frame, std::size_t next) {
  const bool is_due = is_innermost(frame, Block::Kind::untaken_if);
  if (!is_due && (!is_innermost(frame, Block::Kind::taken_if) ||
                  branch.end_of_if == TclFrame::no_line || branch.holes != nullptr))
    return declined_line;
  if (branch.action == Action::begin_else) {
    frame.blocks.back().kind = Block::Kind::else_branch;
  } else if (is_due) {
    return take_branch(branch, frame, next);
  }
  return is_due ? next : land_on(frame, branch.end_of_if);
}

std::size_t take_next_value(TclFrame& frame, std::size_t next) {
  if (!is_innermost(frame, Block::Kind::for_loop) || sys::interrupt_pending()) return declined_line;
  ForLoop& loop = frame.for_loops.back();
  if (loop.next == loop.size()) {
    close_block(frame, Role::end_for);
    return next;
  }
  Variable* const named = frame.find(loop.slot);
  if (named == nullptr || named->resolved().declaration().intrinsic ||
      !(loop.values.empty() ? named->resolved().try_store(loop.at(loop.next))
                            : named->resolved().try_store(loop.values[loop.next])))
    return declined_line;
  ++loop.next;
  return frame.blocks.back().start;
}

std::size_t take_jump(const Shortcut& jump, TclFrame& frame) {
  if (jump.closers.size() > frame.blocks.size() || sys::interrupt_pending()) return declined_line;
  auto block = frame.blocks.rbegin();
  for (const Role end : jump.closers) {
    if (!closes(end, block++->kind)) return declined_line;
  }
  if (jump.action == Action::next_round &&
      (block == frame.blocks.rend() || block->kind < Block::Kind::loop))
    return declined_line;
  for (const Role end : jump.closers) close_block(frame, end);
  return land_on(frame, jump.target) + (jump.action == Action::leave_loop ? 1 : 0);
}

/// Gives the line that follows, which is `next` unless it jumps.
std::size_t take(const Shortcut& shortcut, TclFrame& frame, std::size_t next) {
  if (shortcut.guard) {
    if (shortcut.holes != nullptr && !shortcut.holes->is_harmless(frame)) return declined_line;
    const term::Integer holds = (*shortcut.guard)(frame);
    if (holds == 0) return next;
    if (term::is_declined(holds)) return declined_line;
  }
  switch (shortcut.action) {
    case Action::decline: break;
    case Action::nothing: return next;
    case Action::let_integer: return let_integer(shortcut, frame) ? next : declined_line;
    case Action::let_real: return let_real(shortcut, frame) ? next : declined_line;
    case Action::let_text: return let_text(shortcut, frame) ? next : declined_line;
    case Action::begin_if: return take_branch(shortcut, frame, next);
    case Action::else_if:
    case Action::begin_else: return take_later_branch(shortcut, frame, next);
    case Action::end_if:
      if (frame.blocks.empty() || !closes(Role::end_if, frame.blocks.back().kind)) break;
      frame.blocks.pop_back();
      return next;
    case Action::begin_loop: frame.blocks.push_back({Block::Kind::loop, next}); return next;
    case Action::end_loop:
      if (!is_innermost(frame, Block::Kind::loop) || sys::interrupt_pending()) break;
      return frame.blocks.back().start;
    case Action::end_for: return take_next_value(frame, next);
    case Action::jump:
    case Action::leave_loop:
    case Action::next_round: return take_jump(shortcut, frame);
  }
  return declined_line;
}

}  // namespace

void run_shortcuts(TclFrame& frame) {
  const std::span<const std::unique_ptr<Shortcut>> shortcuts = frame.script.shortcuts();
  std::size_t at = frame.next_line;
  while (at < shortcuts.size() && shortcuts[at]) {
    const Shortcut& shortcut = *shortcuts[at];
    const std::size_t next = take(shortcut, frame, at + 1);
    if (next == declined_line) break;
    if (shortcut.holes != nullptr && frame.landed_on == at) frame.landed_on = TclFrame::no_line;
    at = next;
  }
  frame.next_line = at;
}

}  // namespace tae
