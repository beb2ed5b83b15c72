#pragma once

#include <vector>

#include "tm/cli/shell/shell_line.hpp"
#include "tm/completion/word_completer.hpp"

namespace tae::cli {

/// The ways to finish the last word of a `tae` command. They follow from the text that its help
/// shows for operands and for the values of flags:
///
///     a|b                              these words
///     PROC, VALUE, NAME=VALUE          a proc, and its arguments
///     FILE, FILE.x, PATH, TABLE; DIR   files; folders
///     ID, RUN, MENU                    jobs, past runs, menus
///     TOPIC, PARAMETER                 what `tae help` explains
///
/// `...` repeats a word, ` | ` parts the forms of a command, and any other word offers nothing.
std::vector<WordCandidate> complete_shell_line(const ShellLine& line);

}  // namespace tae::cli
