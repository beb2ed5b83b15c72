#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "globals/error.hpp"
#include "globals/interface.hpp"
#include "tm/session/global_table.hpp"
#include "tm/session/scope.hpp"

namespace tae {

class Proc;

/// What a proc's first statement says.
struct Header {
  ProcKind kind = ProcKind::procedure;
  std::string name;                  ///< NAME=, if given.
  std::vector<std::string> execute;  ///< EXECUTE= of a process, if given.
  std::string help;                  ///< HELP=, if given.
  bool interruptible = true;
  bool self_tutor = false;
  bool never_reused = false;
  bool is_foreign = false;  ///< In another language, and so with no such statement.
  enum class Protocol : std::uint8_t { block, json, args } protocol = Protocol::block;
};

/// One level of running procs, with its variables; level 0 is the prompt.
class Frame {
 public:
  Frame(GlobalTable& globals, const std::string& own_file) : file(own_file), globals_(globals) {}
  Frame(const Frame&) = delete;
  Frame& operator=(const Frame&) = delete;
  virtual ~Frame() = default;

  /// The variable that a name, perhaps with qualifiers, means here; null if none. A NAME parameter
  /// is returned as it is.
  Variable* find(std::string_view name);
  /// As `find`, but gives a NAME parameter's target and throws TAE-UNDEFVAR.
  Variable& variable(std::string_view name);
  /// Adds a parameter or local. Throws TAE-VARCNFLCT.
  Variable& declare(Variable declared);

  /// Implicit and referenced globals; at the prompt, all.
  [[nodiscard]] std::vector<Variable*> visible_globals() const;
  [[nodiscard]] std::vector<std::string> visible_names();

  /// Makes this the frame of a call of `called`, with the locals that every proc has.
  void begin(Proc& called, Frame& from);
  void link_to(Frame& from) {
    caller = &from;
    level = from.level + 1;
  }

  /// Must follow any change to what a name means.
  virtual void forget_slots() {}
  /// The internal proc of that name, here or in an enclosing proc; null if none.
  [[nodiscard]] virtual Proc* find_internal(std::string_view /*called*/) const { return nullptr; }
  // For messages. A language whose faults bring their own place leaves these as they are.
  /// `file:line` of the statement that is running.
  [[nodiscard]] virtual std::string position() const { return ""; }
  [[nodiscard]] virtual bool is_at_statement() const { return false; }
  /// That statement, on lines of its own, with a caret under the fault.
  [[nodiscard]] virtual std::string excerpt(const Error& /*error*/) const { return ""; }
  /// At the prompt, the command that is running.
  [[nodiscard]] virtual std::string_view typed_command() const { return {}; }

  // What the proc is.
  const std::string& file;
  Proc* proc = nullptr;  ///< Null at the prompt.
  std::string name;
  Header header;
  std::vector<Subcommand> subcommands;
  std::string subcommand;         ///< The one chosen, as declared.
  std::size_t subcommand_at = 0;  ///< How many parameters are declared before it.
  Scope scope;
  std::shared_ptr<Rules> rules;
  Variable* standard_output = nullptr;
  /// Frames with the same number, unless it is 0, have the same declarations.
  std::uint64_t declarations = 0;
  /// The parameters that a task of another language has assigned.
  std::vector<Variable> assigned;

  // Who called it.
  Frame* caller = nullptr;
  Frame* enclosing = nullptr;  ///< For an internal proc the caller, whose variables it sees.
  int level = 0;
  /// While it stays the same, and is not 0, so does what each name means here.
  std::uint64_t names_stamp = 0;

 protected:
  Error undefined_variable(std::string_view variable_name);

 private:
  GlobalTable& globals_;
};

/// `_STDOUT` as it is without redirection.
Variable standard_output_variable();

}  // namespace tae
