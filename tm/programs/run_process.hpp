#pragma once

#include <string_view>

#include "globals/arguments.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// What a program needs of the floors above. The assembly sets it.
struct ProgramHost {
  /// Asks the user for the values that the frame's program wants, and gives the block that answers.
  std::string (*answer_value_request)(Session&, Frame&, const wire::Block& request) = nullptr;
};

/// Runs the program of a PROCESS, whose frame is the current one and holds the bound parameters.
/// The outcome is in `$SFI` and `$SKEY`, or is thrown as an Error.
void run_process(Session& session, Frame& frame);

/// USH: `text` is the rest of the line, after substitution.
void run_shell_command(Session& session, std::string_view text);

/// The qualifiers of EXEC. At most one is given.
struct ExecOutput {
  std::string file;
  std::string variable;
};

/// EXEC: `words` is the rest of the line, after substitution.
void run_program(Session& session, std::string_view words, const ExecOutput& output);
/// Those words as arguments.
std::vector<std::string> exec_arguments(Frame& frame, std::string_view rest);

}  // namespace tae
