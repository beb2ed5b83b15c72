#pragma once

#include <string>

#include "tm/cli/description.hpp"
#include "tm/session/session.hpp"

namespace tae::cli {

struct ProcName {
  std::string name;
  std::string subcommand;
};

/// Reads the shell word `proc` or `proc-subcommand`, where the name of a file may have hyphens too.
ProcName proc_name_in(Session& session, const std::string& word);

/// Describes a proc, or else an intrinsic command. Throws as `describe` does.
Description describe_proc(Session& session, const std::string& word);

/// For reading the help text in `file`.
HelpContext help_context(Session& session, const std::string& file);

}  // namespace tae::cli
