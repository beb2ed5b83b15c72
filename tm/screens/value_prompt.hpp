#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "globals/interface.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// How GETPAR or a running program puts its question.
struct ValueRequest {
  std::string proc;
  std::string help_file;             ///< Of the proc whose variables they are.
  std::vector<std::string> preface;  ///< Text above a form.
  std::vector<std::string> prompt;   ///< Lines in place of the usual line prompt.
  /// Arguments typed already, after a subcommand. They take the place of the first question.
  std::optional<std::string> first_answer;
  /// If the question may be put off with HOLD: where to say that it was.
  bool* put_off = nullptr;
  std::string_view manner_global = "$DYNTUT";  ///< Says whether the form fills the screen.
};

/// Asks the user for values: first for any of them on one line, as in a command, then for each that
/// is still missing. Returns false if the input ends or the user leaves. A bad value is asked for
/// again on a terminal, and is thrown anywhere else.
bool ask_for_values(Session& session, std::span<Variable> variables, const ValueRequest& request);

struct SubcommandChoice {
  std::string subcommand;
  std::string arguments;  ///< The rest of the line.
};

/// Asks which subcommand is meant. Nothing if the user leaves.
std::optional<SubcommandChoice> ask_for_subcommand(Session& session, const Interface& interface,
                                                   const ValueRequest& request);

}  // namespace tae
