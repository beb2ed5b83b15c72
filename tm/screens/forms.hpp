#pragma once

#include <optional>
#include <span>
#include <string>

#include "tm/running/call.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/screens/value_prompt.hpp"
#include "tutor/form/fill_in.hpp"

namespace tae {

struct TutorRequest {
  std::string proc;
  std::string subcommand;
  bool choose_subcommand = false;  ///< Even if there is a default.
  std::string qualifiers;          ///< Command qualifiers, without their bars.
  Arguments arguments;
  bool recalls = false;  ///< It starts from the values of the last run.
  tutor::Purpose purpose = tutor::Purpose::tcl_call;
  std::optional<tutor::Manner> manner;  ///< Else as `$TUTOR` says.
};

/// Opens a proc's form, and runs the proc if the user asks. Returns whether they did.
bool tutor_proc(SessionHost& host, const TutorRequest& request);
/// The same for the text `proc-subcommand |qualifiers| values`.
bool tutor_call(SessionHost& host, const std::string& call, std::optional<tutor::Manner> manner);

/// Dynamic tutor: `ask_for_values` with a form, in the manner that `$DYNTUT` says.
bool tutor_values(Session& session, std::span<Variable> variables, const ValueRequest& request);

/// Binds the line that a form shows, and gives the call to `use`.
void with_bound_call(Session& session, const std::string& command,
                     const std::function<void(Call&, const RunOptions&)>& use);

}  // namespace tae
