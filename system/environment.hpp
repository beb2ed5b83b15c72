#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tae::sys {

/// The value of an environment variable, if it is set.
std::optional<std::string> environment(const std::string& name);
/// On, yes, true or 1; off, no, false or 0; in any letter case. Any other value gives `otherwise`.
bool environment_switch(const std::string& name, bool otherwise);
std::vector<std::string> environment_names();
/// Replaces a leading `~`, and `$NAME` or `${NAME}` anywhere. What is not set stays as text, and
/// so does a `$` past the start that is part of the name of an existing file or folder.
std::string expand_path(std::string_view path);

/// Replaces only a leading `~`, for names that are data and may hold a `$`.
std::string expand_home(std::string_view path);

/// The running program's file, with links resolved.
std::string executable_path();
/// PREFIX, if the running program is PREFIX/bin/NAME.
std::string installation_prefix();
std::string current_folder();
/// `$XDG_STATE_HOME/tae`, else `~/.local/state/tae`. It may not exist yet. Without `$HOME` the
/// home is that in /etc/passwd, and without that the folder is `/var/tmp/tae-UID`.
std::string state_folder();

std::string host_name();
/// How many this process may use.
int core_count();

bool is_terminal(int fd);
/// Nothing if `fd` is not a terminal, or does not know its width.
std::optional<int> terminal_columns(int fd);

/// The file that a shell would run.
std::optional<std::string> find_in_path(const std::string& program);

}  // namespace tae::sys
