#pragma once

#include <functional>

#include "tm/cli/command.hpp"
#include "tm/session/session.hpp"

namespace tae::cli {

/// Adds `--reuse` and `--explain`, which `settings_for` heeds.
std::vector<Flag> with_reuse_flags(std::vector<Flag> others);
/// The libraries of `-L` and `TAE_PATH`, and the shipped one.
Settings settings_for(const Invocation& invocation);

/// Throws unless standard input and output are a terminal.
void require_terminal(std::string_view command, std::string_view instead);
/// Lets forms add to the history of command mode.
void keep_history_on_file(Session& session);

/// Does `work` in a new session, reporting its faults, and then in any case `afterwards`. Returns
/// the program's exit status.
int with_session(Settings settings, const std::function<void(Session&)>& work,
                 const std::function<void(Session&)>& afterwards = {});

}  // namespace tae::cli
