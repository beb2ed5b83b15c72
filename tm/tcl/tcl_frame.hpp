#pragma once

#include <algorithm>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "globals/keywords.hpp"
#include "globals/name_index.hpp"
#include "tm/session/frame.hpp"

namespace tae {

class Command;
class Script;
class PdfProc;
class Session;
class TclFrame;
struct FramePool;
struct Intrinsic;
struct Line;

/// Where a command stands. These are bits, so that a command can list its places.
enum Place : std::uint8_t { at_prompt = 1, at_header = 2, in_declarations = 4, in_body = 8 };

/// An IF, LOOP or FOR that is open.
struct Block {
  enum class Kind : std::uint8_t {
    untaken_if,  ///< No branch has run yet.
    taken_if,
    else_branch,
    loop,
    for_loop,
  };
  Kind kind = Kind::loop;
  std::size_t start = 0;  ///< The line after the one that opened it.
};

/// The values of `$RANGE`, which FOR takes one by one.
struct Series {
  double first = 0;
  double step = 1;
  std::size_t count = 0;
  bool is_real = false;

  [[nodiscard]] Scalar at(std::size_t index) const;
};

struct ForLoop {
  std::size_t slot = 0;
  std::vector<Value> values;
  Series series;  ///< In place of `values`.
  std::size_t next = 0;
  bool is_round = false;  ///< This process is one round of a FOR-PARALLEL, and ends with the loop.

  [[nodiscard]] std::size_t size() const { return values.size() + series.count; }
  [[nodiscard]] Value at(std::size_t index) const {
    return values.empty() ? Value(series.at(index)) : values[index];
  }
};

/// Thrown when the loop of a parallel round is closed.
struct RoundOver {
  bool by_handler = false;  ///< `_ONFAIL` has left it.
  const Intrinsic* command = nullptr;
};

/// Those that one frame has defined, in order.
class InternalProcs {
 public:
  void add(std::string name, Proc& proc) { all_.push_back({std::move(name), &proc}); }
  /// Null if there is none.
  [[nodiscard]] Proc* find(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return all_.size(); }
  /// Forgets all but the first `count`.
  void keep(std::size_t count) {
    if (count == all_.size()) return;
    all_.resize(count);
    index_ = {};
  }

 private:
  struct Entry {
    std::string name;
    Proc* proc = nullptr;
  };

  std::vector<Entry> all_;
  mutable NameIndex index_;
};

/// The frame of a PDF, or of the prompt. Frames are reused from call to call.
class TclFrame final : public Frame {
 public:
  static constexpr std::size_t no_line = std::numeric_limits<std::size_t>::max();

  TclFrame(GlobalTable& globals, Script& own_script);

  using Frame::find;
  using Frame::variable;
  /// The same two for a name that the script has given a slot.
  Variable* find(std::size_t slot) {
    Variable* const known = slot < slots_.size() ? slots_[slot] : nullptr;
    return known != nullptr ? known : fill_slot(slot);
  }
  Variable& variable(std::size_t slot) {
    Variable* const found = find(slot);
    return found != nullptr ? found->resolved() : undefined(slot);
  }
  /// Whether the name means no variable, and so may mean a function.
  bool is_absent(std::size_t slot) {
    return std::ranges::find(absent_slots_, slot) != absent_slots_.end() || note_if_absent(slot);
  }
  /// Must follow any change to what a name means.
  void forget_slots() override {
    for (const std::size_t slot : filled_slots_) slots_[slot] = nullptr;
    filled_slots_.clear();
    absent_slots_.clear();
  }

  [[nodiscard]] Proc* find_internal(std::string_view called) const override;
  [[nodiscard]] std::string position() const override;
  [[nodiscard]] bool is_at_statement() const override { return line != nullptr; }
  [[nodiscard]] std::string excerpt(const Error& error) const override;
  [[nodiscard]] std::string_view typed_command() const override;

  // What the proc is.
  Script& script;
  /// What its first statement has chosen to run it; null for a PARMSET.
  void (*body)(Session&, TclFrame&) = nullptr;
  std::string requested_subcommand;
  Keywords keywords;
  Variable* on_fail = nullptr;
  InternalProcs internals;
  std::size_t body_line = no_line;
  FramePool* pool = nullptr;

  // Where it has got to.
  Place place = at_prompt;
  bool describing = false;  ///< Only the declarations will run.
  bool in_subcommand = false;
  bool declared = false;
  bool handling_failure = false;
  /// Whether running the declarations again is sure to give the same variables.
  bool reusable = true;
  std::size_t next_line = 0;
  std::size_t landed_on = no_line;  ///< The line that the last skip ended at.
  Line* line = nullptr;
  const Command* command = nullptr;
  std::vector<Block> blocks;
  std::vector<ForLoop> for_loops;
  std::vector<std::string> fillings;                  ///< For the holes of the running line.
  std::vector<std::unique_ptr<std::string>> scratch;  ///< For strings that an expression computes.

 private:
  Variable* fill_slot(std::size_t slot);
  bool note_if_absent(std::size_t slot);
  [[noreturn]] Variable& undefined(std::size_t slot);

  std::vector<Variable*> slots_;
  std::vector<std::size_t> filled_slots_;
  std::vector<std::size_t> absent_slots_;
};

/// The frame in which a command would run now: the current one, or under a proc of another language
/// that of the prompt.
TclFrame& tcl_frame(Session& session);
TclFrame& prompt_frame(Session& session);

}  // namespace tae
