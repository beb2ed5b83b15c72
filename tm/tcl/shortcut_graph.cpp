#include "tm/tcl/shortcut_graph.hpp"

#include <algorithm>

#include "system/signals.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/script.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {

using term::Move;

namespace {

using Action = Shortcut::Action;
using Kind = Block::Kind;

// Lines beyond these bounds run in full.
constexpr std::size_t most_blocks = 64;
constexpr std::size_t most_spots_of_line = 16;

const Move* decline(const Move& /*move*/, TclFrame& /*frame*/) { return nullptr; }
const Move* go_on(const Move& move, TclFrame& /*frame*/) { return move.next; }

/// Of as many FORs as `slot` says.
const Move* leave_loops(const Move& move, TclFrame& frame) {
  if (std::ranges::any_of(std::span(frame.for_loops).last(move.slot), &ForLoop::is_round))
    return nullptr;
  frame.for_loops.resize(frame.for_loops.size() - move.slot);
  return move.next;
}

const Move* take_next_value(const Move& move, TclFrame& frame) {
  ForLoop& loop = frame.for_loops.back();
  if (loop.is_round) return nullptr;
  if (loop.next == loop.size()) {
    frame.for_loops.pop_back();
    return move.otherwise;
  }
  Variable* const named = frame.known(loop.slot);
  if (named == nullptr || named->resolved().declaration().intrinsic) return nullptr;
  Variable& variable = named->resolved();
  if (loop.values) {
    if (!variable.try_store((*loop.values)[loop.next])) return nullptr;
  } else if (const Series& series = loop.series;
             series.is_real ? !variable.try_store(loop.at(loop.next))
                            : !variable.try_store(static_cast<std::int32_t>(
                                  series.first + series.step * static_cast<double>(loop.next)))) {
    return nullptr;
  }
  ++loop.next;
  return move.next;
}

bool is_innermost(const Position& position, Kind kind) {
  return !position.blocks.empty() && position.blocks.back().kind == kind;
}

Position on_line(Position position, std::size_t line) { return {line, std::move(position.blocks)}; }

Position after(const Position& position) { return on_line(position, position.line + 1); }

Position inside(const Position& position, Kind kind) {
  Position next = after(position);
  next.blocks.push_back({kind, next.line});
  return next;
}

std::size_t open_loops(const Position& position) {
  return static_cast<std::size_t>(
      std::ranges::count(position.blocks, Kind::for_loop, &Block::kind));
}

}  // namespace

void ShortcutGraph::set(std::size_t line, std::unique_ptr<Shortcut> shortcut) {
  if (lines_.size() <= line) lines_.resize(line + 1);
  lines_[line].shortcut = shortcuts_.emplace_back(std::move(shortcut)).get();
  for (Spot* const spot : lines_[line].spots) spot->first.make = join;
}

Spot& ShortcutGraph::new_spot(Position position) {
  Spot& spot = spots_.emplace_back(Spot{this, std::move(position)});
  spot.first = {.make = decline, .spot = &spot};
  return spot;
}

Spot& ShortcutGraph::spot_at(Position position) {
  if (lines_.size() <= position.line) lines_.resize(position.line + 1);
  std::vector<Spot*>& known = lines_[position.line].spots;
  if (const auto found = std::ranges::find(known, position, &Spot::position); found != known.end())
    return **found;
  if (known.size() == most_spots_of_line || position.blocks.size() > most_blocks)
    return new_spot(std::move(position));
  known.push_back(&new_spot(std::move(position)));
  known.back()->first.make = join;
  return *known.back();
}

Position ShortcutGraph::landed_at(Position position, std::size_t line) const {
  return {line, std::move(position.blocks),
          script_.line(line)->statement.text.find('&') != std::string::npos};
}

std::optional<Position> ShortcutGraph::jumped(const Shortcut& jump, Position position) const {
  for (const Role end : jump.closers) {
    if (position.blocks.empty() || !closes(end, position.blocks.back().kind)) return std::nullopt;
    position.blocks.pop_back();
  }
  if (jump.action == Action::next_round &&
      (position.blocks.empty() || position.blocks.back().kind < Kind::loop))
    return std::nullopt;
  return jump.action == Action::leave_loop ? on_line(std::move(position), jump.target + 1)
                                           : landed_at(std::move(position), jump.target);
}

std::optional<Position> ShortcutGraph::passed(const Shortcut& shortcut, Position position) const {
  switch (shortcut.action) {
    case Action::nothing: return after(position);
    case Action::begin_loop: return inside(position, Kind::loop);
    case Action::end_loop:
      return is_innermost(position, Kind::loop)
                 ? std::optional(on_line(position, position.blocks.back().start))
                 : std::nullopt;
    case Action::end_if:
      if (position.blocks.empty() || !closes(Role::end_if, position.blocks.back().kind)) break;
      position.blocks.pop_back();
      return after(position);
    case Action::else_if:
    case Action::begin_else: {
      const bool is_due =
          is_innermost(position, Kind::untaken_if) && shortcut.action == Action::begin_else;
      if (!is_due && (!is_innermost(position, Kind::taken_if) ||
                      shortcut.end_of_if == TclFrame::no_line || shortcut.line->pattern))
        break;
      if (shortcut.action == Action::begin_else) position.blocks.back().kind = Kind::else_branch;
      return is_due ? after(position) : landed_at(std::move(position), shortcut.end_of_if);
    }
    case Action::jump:
    case Action::next_round:
    case Action::leave_loop: return jumped(shortcut, std::move(position));
    default: break;
  }
  return std::nullopt;
}

const Move* ShortcutGraph::moves_from(Position position) {
  constexpr int most_passed = 64;  // A loop may hold nothing else.
  for (int count = 0;
       count < most_passed && has(position.line) && !lines_[position.line].shortcut->guard;
       ++count) {
    std::optional<Position> next = passed(*lines_[position.line].shortcut, position);
    if (!next || open_loops(*next) != open_loops(position)) break;
    position = std::move(*next);
  }
  return &spot_at(std::move(position)).first;
}

Move ShortcutGraph::branch_for(const Shortcut& branch, const Position& here) {
  if (branch.action == Action::else_if && !is_innermost(here, Kind::untaken_if)) return {decline};
  Position untaken =
      branch.action == Action::begin_if ? inside(here, Kind::untaken_if) : after(here);
  Position taken = untaken;
  taken.blocks.back().kind = Kind::taken_if;
  Move move = branch.integer->as_test();
  move.next = moves_from(std::move(taken));
  move.otherwise = branch.target != TclFrame::no_line
                       ? moves_from(landed_at(std::move(untaken), branch.target))
                       : nullptr;
  return move;
}

Move ShortcutGraph::for_move(const Shortcut& shortcut, const Position& here) {
  if (shortcut.action == Action::begin_for) {
    Move move = shortcut.integer->as_test();
    move.next = moves_from(inside(here, Kind::for_loop));
    return move;
  }
  if (!is_innermost(here, Kind::for_loop)) return {decline};
  Position outside = after(here);
  outside.blocks.pop_back();
  return {.make = take_next_value,
          .next = moves_from(on_line(here, here.blocks.back().start)),
          .otherwise = moves_from(std::move(outside))};
}

Move ShortcutGraph::move_for(const Shortcut& shortcut, const Position& here) {
  if (std::optional<Position> next = passed(shortcut, here)) {
    const std::size_t loops = open_loops(here) - open_loops(*next);
    return {.make = loops > 0 ? leave_loops : go_on,
            .slot = loops,
            .next = moves_from(std::move(*next))};
  }
  Move move{decline};
  switch (shortcut.action) {
    case Action::begin_if:
    case Action::else_if: return branch_for(shortcut, here);
    case Action::begin_for:
    case Action::end_for: return for_move(shortcut, here);
    case Action::end_proc: return {here.blocks.empty() ? end_proc : decline};
    case Action::let_integer: move = shortcut.integer->stored_in(shortcut.slot); break;
    case Action::let_real: move = shortcut.real->stored_in(shortcut.slot); break;
    case Action::act: move = shortcut.integer->as_test(); break;
    case Action::perform:
      move = {.make = perform, .state = &shortcut, .otherwise = &new_spot(after(here)).first};
      break;
    default: return move;
  }
  move.next = moves_from(after(here));
  return move;
}

/// The first move of each spot is this, until the spot's line has a shortcut and is reached.
const Move* ShortcutGraph::join(const Move& move, TclFrame& /*frame*/) {
  Spot& spot = *move.spot;
  ShortcutGraph& graph = *spot.graph;
  if (!graph.has(spot.position.line)) return nullptr;
  const Shortcut& shortcut = *graph.lines_[spot.position.line].shortcut;
  Move action = graph.move_for(shortcut, spot.position);
  action.spot = &spot;
  if (!shortcut.guard) return &(spot.first = action);
  Move guard = shortcut.guard->as_test();
  guard.next = action.make == go_on ? action.next : &graph.moves_.emplace_back(action);
  guard.otherwise = graph.moves_from(after(spot.position));
  guard.spot = &spot;
  return &(spot.first = guard);
}

const Move* ShortcutGraph::perform(const Move& move, TclFrame& frame) {
  // The command may lead to a new shortcut for its own line, and so change this move.
  const Move own = move;
  const Shortcut& shortcut = *static_cast<const Shortcut*>(own.state);
  Session& session = *shortcut.session;
  frame.line = shortcut.line;
  frame.next_line = own.spot->position.line + 1;
  std::optional<Flow> flow = perform_if_it_fits(session, frame, *shortcut.command);
  if (!flow) return nullptr;
  frame.make_room(frame.script.slot_count());
  const bool is_usual =
      !session.may_echo() && session.defined_commands().generation() == own.spot->graph->generation;
  if (is_usual && (flow == Flow::next ||
                   (flow == Flow::check && (session.sfi() >= 0 || ignores_failure(frame)))))
    return own.next;
  own.spot->graph->flow_ = *flow;
  return own.otherwise;
}

const Move* ShortcutGraph::end_proc(const Move& move, TclFrame& /*frame*/) {
  move.spot->graph->flow_ = Flow::leave;
  return nullptr;
}

Flow ShortcutGraph::run(TclFrame& frame) {
  frame.make_room(script_.slot_count());
  const std::vector<Spot*>& known = lines_[frame.next_line].spots;
  const bool is_landed =
      frame.landed_on == frame.next_line && lines_[frame.next_line].shortcut->line->pattern;
  const auto found = std::ranges::find_if(known, [&](const Spot* spot) {
    return spot->position.is_landed == is_landed && spot->position.blocks == frame.blocks;
  });
  if (found == known.end() &&
      (known.size() == most_spots_of_line || frame.blocks.size() > most_blocks))
    return Flow::next;
  const Move* move = found != known.end()
                         ? &(*found)->first
                         : &spot_at({frame.next_line, frame.blocks, is_landed}).first;
  try {
    // After Ctrl-C the lines run in full, until one of them heeds it.
    for (const Move* next = nullptr;
         !sys::interrupt_pending() && (next = move->make(*move, frame)) != nullptr;)
      move = next;
  } catch (...) {
    frame.blocks = move->spot->position.blocks;
    throw;
  }
  const Position& position = move->spot->position;
  if (!position.blocks.empty() || !frame.blocks.empty()) frame.blocks = position.blocks;
  frame.next_line = position.line;
  frame.landed_on = position.is_landed ? position.line : TclFrame::no_line;
  return std::exchange(flow_, Flow::next);
}

}  // namespace tae
