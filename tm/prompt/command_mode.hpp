#pragma once

#include "tm/session/session.hpp"

namespace tae {

/// Runs commands from standard input until it ends. On a terminal there are prompts, editing,
/// history and completion, Ctrl-C leads to the interrupt prompt, and leaving is never a failure.
/// EXIT throws SessionEnd.
void run_command_mode(Session& session);

}  // namespace tae
