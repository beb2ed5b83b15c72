#pragma once

#include "tm/cli/command.hpp"

namespace tae::cli {

Command allow_command();
Command complete_command();
Command completion_command();
Command check_command();
Command cl_command();
Command describe_command();
Command help_command();
Command history_command();
Command list_command();
Command jobs_command();
Command manual_command();
Command menu_command();
Command new_command();
Command why_command();
Command view_command();
Command wrap_command();
Command run_command();
Command spp_command();
Command submit_command();
Command sweep_command();
Command tutor_command();

}  // namespace tae::cli
