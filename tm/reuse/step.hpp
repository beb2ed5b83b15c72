#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tm/session/session.hpp"

namespace tae::reuse {

/// A piece of work that may be skipped: a call of a proc, an EXEC, a USH, or a parallel round.
struct Step {
  std::string command;  ///< For people.
  std::string script;   ///< The same for a shell.
  /// All that it depends on in the session, beside the folder and the environment.
  std::string identity;
  std::string text_hash;
  /// The variables that it may assign.
  std::vector<Variable*> variables;
  std::vector<Variable>* assigned = nullptr;  ///< Of a task of another language.
  std::string key;  ///< Of a round's record, which the original works out for the copy.
  bool starts_programs = false;  ///< Itself, and so must see them end.
};

/// That of a bound call in its frame.
Step step_of_call(Session& session, Frame& frame);
/// Text that differs whenever the variables do.
std::string identity_of(std::span<Variable* const> variables);
/// The globals, but for those that differ with each session or command.
std::vector<Variable*> steady_globals(Session& session);
/// Each variable of the environment that counts, with a hash of its value.
std::string environment_now();

/// Remembers the variables of a step, to tell afterwards what it has assigned.
class Assignments {
 public:
  explicit Assignments(const Step& step);
  /// The status, and each variable that has been assigned, as fields for `give_again`.
  [[nodiscard]] std::vector<std::string> results(Session& session) const;

 private:
  const Step& step_;
  std::vector<std::uint64_t> revisions_;
};

void give_again(Session& session, const Step& step, std::span<const std::string> results);

}  // namespace tae::reuse
