#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "tm/tcl/command.hpp"
#include "tm/tcl/shortcut.hpp"

namespace tae {

class ShortcutGraph;

/// A line, and the blocks that are open there.
struct Position {
  std::size_t line = 0;
  std::vector<Block> blocks;
  bool is_landed = false;  ///< A skip has ended on it, and it has holes, so that matters.

  friend bool operator==(const Position&, const Position&) = default;
};

struct Spot {
  ShortcutGraph* graph = nullptr;
  Position position;
  term::Move first;
};

/// A script's shortcuts, joined into moves. Each move knows which blocks are open, so ELSE, END-IF,
/// LOOP, GOTO and their like cost nothing: the move before leads straight past them.
class ShortcutGraph {
 public:
  ShortcutGraph(Script& script, std::uint64_t own_generation)
      : generation(own_generation), script_(script) {}

  /// Null takes the line's shortcut away.
  void set(std::size_t line, std::unique_ptr<Shortcut> shortcut);
  [[nodiscard]] bool has(std::size_t line) const {
    return line < lines_.size() && lines_[line].shortcut != nullptr;
  }
  /// From the frame's next line, which has a shortcut, for as long as it can. `Flow::next` means
  /// that the line where it has stopped is to run in full.
  Flow run(TclFrame& frame);

  const std::uint64_t generation;  ///< Of the defined commands.

 private:
  struct PerLine {
    const Shortcut* shortcut = nullptr;
    std::vector<Spot*> spots;
  };

  Spot& spot_at(Position position);
  Spot& new_spot(Position position);
  /// The first move that does anything, from there on.
  const term::Move* moves_from(Position position);
  [[nodiscard]] Position landed_at(Position position, std::size_t line) const;
  /// Where a shortcut leads that computes nothing. Nothing if it is no such one, or does not fit.
  [[nodiscard]] std::optional<Position> passed(const Shortcut& shortcut, Position position) const;
  [[nodiscard]] std::optional<Position> jumped(const Shortcut& jump, Position position) const;
  term::Move move_for(const Shortcut& shortcut, const Position& here);
  term::Move branch_for(const Shortcut& branch, const Position& here);
  term::Move for_move(const Shortcut& shortcut, const Position& here);

  static const term::Move* join(const term::Move& move, TclFrame& frame);
  static const term::Move* perform(const term::Move& move, TclFrame& frame);
  static const term::Move* end_proc(const term::Move& move, TclFrame& frame);

  Script& script_;
  std::vector<PerLine> lines_;
  // Nothing is ever dropped from these, since a move may be running further up the stack.
  std::vector<std::unique_ptr<Shortcut>> shortcuts_;
  std::deque<Spot> spots_;
  std::deque<term::Move> moves_;
  Flow flow_ = Flow::next;
};

}  // namespace tae
