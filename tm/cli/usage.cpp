#include "tm/cli/usage.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tm/cli/output.hpp"

namespace tae::cli {
namespace {

std::string flag_table(std::span<const Flag> own_flags) {
  std::vector<Row> rows;
  for (const auto flags : {own_flags, common_flags()}) {
    for (const Flag& flag : flags) {
      const std::string term = fmt::format("{}{}{} {}", flag.name, flag.alias.empty() ? "" : ", ",
                                           flag.alias, flag.value);
      rows.push_back({std::string(trim(term)), std::string(flag.help)});
    }
  }
  return two_columns(rows);
}

}  // namespace

std::string program_usage() {
  std::vector<Row> rows;
  for (const Command& command : commands()) {
    rows.push_back({std::string(command.name), std::string(command.summary)});
  }
  return fmt::format(
      "Usage: tae [FLAG...] [COMMAND ...]\n\n"
      "Runs procs with checked arguments. With no command, reads TCL from the terminal or from\n"
      "standard input. Procs are found in the current folder, -L folders and $TAE_PATH.\n\n"
      "Commands:\n{}\nFlags:\n{}\n`tae COMMAND --help` says more.\n",
      two_columns(rows), flag_table(program_flags()));
}

std::string command_usage(const Command& command) {
  return fmt::format("Usage: tae {} [FLAG...]{}{}\n\n{}.\n\nFlags:\n{}", command.name,
                     command.operands.empty() ? "" : " ", command.operands, command.summary,
                     flag_table(command.flags));
}

}  // namespace tae::cli
