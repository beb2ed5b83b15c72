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

  friend bool operator==(const Block&, const Block&) = default;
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
  std::shared_ptr<const std::vector<Value>> values;
  Series series;  ///< In place of `values`.
  std::size_t next = 0;
  bool is_round = false;  ///< This process is one round of a FOR-PARALLEL, and ends with the loop.

  [[nodiscard]] std::size_t size() const { return values ? values->size() : series.count; }
  [[nodiscard]] Value at(std::size_t index) const {
    return values ? (*values)[index] : Value(series.at(index));
  }
};

/// Thrown when the loop of a parallel round is closed.
struct RoundOver {
  bool by_handler = false;  ///< `_ONFAIL` has left it.
  const Intrinsic* command = nullptr;
};

/// A value from outside that a proc's declarations have taken in by `&` or `@`. Their frame serves
/// another call only if it is still the same, or is no more than the default of one variable.
struct Premise {
  const Variable* source = nullptr;
  Value value;
  std::string fed_name;
  Variable* fed = nullptr;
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
    Variable* const found = known(slot);
    return found != nullptr ? found : fill_slot(slot);
  }
  Variable& variable(std::size_t slot) {
    Variable* const found = find(slot);
    return found != nullptr ? found->resolved() : undefined(slot);
  }
  /// Whether the name means no variable, and so may mean a function.
  bool is_absent(std::size_t slot) { return is_known_absent(slot) || note_if_absent(slot); }
  /// These two tell only what has been found out already.
  [[nodiscard]] Variable* known(std::size_t slot) const {
    return slot < slots_.size() && slots_[slot] != &unknown_ ? slots_[slot] : nullptr;
  }
  [[nodiscard]] bool is_known_absent(std::size_t slot) const {
    return slot < is_absent_.size() && is_absent_[slot] != 0;
  }
  /// For shortcuts, after `make_room`. In place of null it gives a variable without a type or a
  /// value.
  [[nodiscard]] Variable& in_slot(std::size_t slot) const { return *slots_[slot]; }
  void make_room(std::size_t slots) {
    if (slots > slots_.size()) slots_.resize(slots, &unknown_);
  }
  /// `find_internal` for the name in that slot.
  Proc* internal_in(std::size_t slot, std::uint64_t own_stamp) {
    if (own_stamp != internals_stamp_ || slot >= internals_by_slot_.size() ||
        !internals_by_slot_[slot])
      note_internal(slot, own_stamp);
    return *internals_by_slot_[slot];
  }
  /// Must follow any change to what a name means.
  void forget_slots() override {
    for (const std::size_t slot : filled_slots_) slots_[slot] = &unknown_;
    for (const std::size_t slot : late_slots_) slots_[slot] = &unknown_;
    is_absent_.clear();
    filled_slots_.clear();
    late_slots_.clear();
    names_stamp = 0;
  }
  /// In its place, if the body has added a variable whose name `is_absent`.
  void note_late_variable(std::size_t slot, Variable& added);
  /// Takes out what the body has added. Returns whether the frame is then as it was declared.
  bool drop_late_variables();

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
  std::vector<Premise> premises;
  std::uint64_t library_stamp = 0;    ///< Unless it is 0, the one under which its QUALS were read.
  std::uint64_t enclosing_stamp = 0;  ///< The `names_stamp` under which its slots were filled.

  // Where it has got to.
  Place place = at_prompt;
  bool describing = false;  ///< Only the declarations will run.
  bool in_subcommand = false;
  bool declared = false;
  bool handling_failure = false;
  bool takes_in_own_values = false;  ///< A declaration has, by `&` or `@`.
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

  void note_internal(std::size_t slot, std::uint64_t own_stamp);

  Variable& unknown_;
  std::vector<Variable*> slots_;
  std::vector<char> is_absent_;
  std::vector<std::optional<Proc*>> internals_by_slot_;
  std::uint64_t internals_stamp_ = 0;
  std::vector<std::size_t> filled_slots_;
  std::vector<std::size_t> late_slots_;
};

/// The frame in which a command would run now: the current one, or under a proc of another language
/// that of the prompt.
TclFrame& tcl_frame(Session& session);
TclFrame& prompt_frame(Session& session);

}  // namespace tae
