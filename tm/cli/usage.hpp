#pragma once

#include <string>

#include "tm/cli/command.hpp"

namespace tae::cli {

/// What `tae --help` prints.
std::string program_usage();
/// What `tae COMMAND --help` prints.
std::string command_usage(const Command& command);

}  // namespace tae::cli
