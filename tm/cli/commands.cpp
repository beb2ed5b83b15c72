#include "tm/cli/commands.hpp"

#include <array>

namespace tae::cli {

std::vector<Command> commands() {
  return {
      run_command(),    tutor_command(), menu_command(),       help_command(),
      submit_command(), sweep_command(), jobs_command(),       history_command(),
      why_command(),    view_command(),  list_command(),       describe_command(),
      check_command(),  cl_command(),    spp_command(),        wrap_command(),
      new_command(),    allow_command(), completion_command(),
  };
}

std::vector<Command> hidden_commands() { return {complete_command(), manual_command()}; }

std::span<const Flag> common_flags() {
  static constexpr std::array flags{
      Flag{"-L", "DIR", "Look for procs in this folder too; may be repeated", "--library"},
      Flag{"--original", "", "Read decimals and exit codes as the original monitor does", ""},
      Flag{"--help", "", "Show help", "-h"},
  };
  return flags;
}

std::span<const Flag> program_flags() {
  static constexpr std::array flags{
      Flag{"-c", "TCL", "Run one command line and end", ""},
      Flag{"--version", "", "Show the version", ""},
  };
  return flags;
}

}  // namespace tae::cli
