#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "globals/interface.hpp"
#include "globals/keywords.hpp"
#include "tm/session/global_table.hpp"
#include "tm/session/scope.hpp"

namespace tae {

class Command;
class Script;
struct Definition;
struct Line;

/// Where a command stands. These are bits, so that a command can list its places.
enum Place : std::uint8_t { at_prompt = 1, at_header = 2, in_declarations = 4, in_body = 8 };

/// What a proc's first statement says.
struct Header {
  ProcKind kind = ProcKind::procedure;
  std::string name;     ///< NAME=, if given.
  std::string execute;  ///< EXECUTE= of a process, if given.
  std::string help;     ///< HELP=, if given.
  bool interruptible = true;
  bool self_tutor = false;
  bool json = false;  ///< PROTOCOL=JSON of a process.
};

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

struct ForLoop {
  std::size_t slot = 0;
  std::vector<Value> values;
  std::size_t next = 0;
};

/// Those that one frame has defined, in order.
class InternalProcs {
 public:
  void add(std::string name, Definition& definition) {
    all_.push_back({std::move(name), &definition});
  }
  /// Null if there is none.
  [[nodiscard]] Definition* find(std::string_view name) const;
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
    Definition* definition = nullptr;
  };

  std::vector<Entry> all_;
  mutable NameIndex index_;
};

/// One level of running procs; level 0 is the prompt. Frames are reused from call to call.
class Frame {
 public:
  static constexpr std::size_t no_line = std::numeric_limits<std::size_t>::max();

  Frame(GlobalTable& globals, Script& own_script) : script(own_script), globals_(globals) {}

  /// The variable that a name, perhaps with qualifiers, means here; null if none. A NAME parameter
  /// is returned as it is.
  Variable* find(std::string_view name);
  /// As `find`, but gives a NAME parameter's target and throws TAE-UNDEFVAR.
  Variable& variable(std::string_view name);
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
  void forget_slots() {
    for (const std::size_t slot : filled_slots_) slots_[slot] = nullptr;
    filled_slots_.clear();
    absent_slots_.clear();
  }
  /// Adds a parameter or local. Throws TAE-VARCNFLCT.
  Variable& declare(Variable declared);

  /// Implicit and referenced globals; at the prompt, all.
  [[nodiscard]] std::vector<Variable*> visible_globals() const;
  [[nodiscard]] std::vector<std::string> visible_names();
  /// The internal proc of that name, here or in an enclosing proc; null if none.
  [[nodiscard]] Definition* find_internal(std::string_view proc) const;

  // What the proc is.
  Script& script;
  Definition* definition = nullptr;  ///< Null at the prompt.
  std::string name;
  Header header;
  std::vector<Subcommand> subcommands;
  std::string requested_subcommand;
  std::string subcommand;  ///< The one chosen, as declared.
  Scope scope;
  Keywords keywords;
  Variable* on_fail = nullptr;
  Variable* standard_output = nullptr;
  InternalProcs internals;
  std::size_t body_line = no_line;

  // Who called it.
  Frame* caller = nullptr;
  Frame* enclosing = nullptr;  ///< For an internal proc the caller, whose variables it sees.
  int level = 0;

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

  GlobalTable& globals_;
  std::vector<Variable*> slots_;
  std::vector<std::size_t> filled_slots_;
  std::vector<std::size_t> absent_slots_;
};

}  // namespace tae
