#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/command.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// What a command means to those who skip over it.
enum class Role : std::uint8_t {
  other,
  header,
  body,
  end_proc,
  subcommand,
  end_subcommand,
  if_block,
  if_line,
  else_if,
  else_branch,
  end_if,
  loop,
  end_loop,
  for_loop,
  end_for,
};

enum Trait : std::uint16_t {
  by_default = 1,     ///< The subcommand that is meant when none is named.
  keeps_status = 2,   ///< Does not first reset `$SFI` and `$SKEY`.
  in_onfail = 4,      ///< May stand in `_ONFAIL`.
  fatal = 8,          ///< Its faults end the proc, ignoring `_ONFAIL`.
  acts_outside = 16,  ///< Skipped in a syntax check.
  added = 32,         ///< Not in the original, and so hidden by a proc of the same name.
  idle_in_body = 64,  ///< Does nothing inside a proc.
  jumps = 128,        ///< Only goes to the label that is its one parameter.
  takes_qualifiers = 256,
  exact_subcommand =
      1024,          ///< It is not abbreviated, so that older abbreviations keep their meaning.
  for_typing = 512,  ///< An added command that only our own prompt knows.
};

inline constexpr std::uint8_t anywhere = at_prompt | in_body;

/// One use of an intrinsic command, with its arguments bound and checked.
struct Invocation {
  Session& session;
  TclFrame& frame;
  const Intrinsic& intrinsic;
  std::span<const Variable> parameters;
  Flow flow = Flow::next;

  [[nodiscard]] const Value& value(std::string_view name) const;
  /// Empty for the null value.
  [[nodiscard]] std::string text(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const {
    return value(name).strings();
  }
  /// Reports a fault, and lets the command go on with its other operands.
  void report(const Error& error);
  /// Acts on one operand, and reports the fault if there is one.
  void attempt(const std::function<void()>& act);
};

/// A command, or one subcommand of it. Dispatch, help and completion all read this one entry.
struct Intrinsic {
  std::string_view name;  ///< Its capitals are the shortest form.
  std::string_view subcommand;
  std::uint8_t places = anywhere;
  unsigned traits = 0;
  /// As the arguments of PARM statements, with `;` between them.
  std::string_view parameters;
  void (*handler)(Invocation&) = nullptr;
  /// For a command with a syntax of its own, in place of the last two.
  std::unique_ptr<Command> (*compiler)(const CommandSource&) = nullptr;
  Role role = Role::other;

  [[nodiscard]] bool has(Trait trait) const { return (traits & trait) != 0; }
  /// `NAME-SUBCOMMAND`, in capitals.
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::unique_ptr<Command> compile(const CommandSource& source) const;
};

template <class OwnSyntax>
std::unique_ptr<Command> make_command(const CommandSource& source) {
  return std::make_unique<OwnSyntax>(source);
}

/// The commands that a session's TCL knows.
class Intrinsics {
 public:
  using Group = std::span<const Intrinsic> (*)();

  /// Null if the verb is no intrinsic command. Throws if it is one, but the subcommand is not.
  [[nodiscard]] const Intrinsic* find(const Head& head) const;
  /// By name.
  [[nodiscard]] std::vector<const Intrinsic*> all() const;
  /// A command's parameters, with their defaults.
  const std::vector<Variable>& signature(const Intrinsic& intrinsic);

  // The assembly sets these, since they lie on the floors above.
  std::span<const Group> groups;
  /// For a statement whose verb is none of them.
  std::unique_ptr<Command> (*compile_call)(const CommandSource&) = nullptr;
  /// `$ASFI` and `$ASKEY` of an async job.
  std::pair<int, std::string> (*job_status)(Session&, std::string_view job) = nullptr;

 private:
  std::unordered_map<const Intrinsic*, std::vector<Variable>> signatures_;
};

inline Intrinsics& intrinsics_of(Session& session) { return session.state<Intrinsics>(); }

}  // namespace tae
