#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tae::cli {

/// fish has escapes inside single quotes too.
enum class Quoting : std::uint8_t { posix, fish };

/// A shell command cut off at the cursor. Quotes are taken off, and nothing is expanded.
struct ShellLine {
  std::vector<std::string> words;  ///< The finished ones, without the program and redirections.
  std::string typed;               ///< The word at the cursor.
  char open_quote = 0;
  bool open_escape = false;  ///< It ends in a backslash that has yet to escape something.
  bool redirects = false;    ///< The word at the cursor follows `<` or `>`.
};

ShellLine read_shell_line(std::string_view text, Quoting quoting);

/// What to type in bash, inside `open_quote` if that is not 0, to add `text` to a word.
std::string bash_continuation(std::string_view text, char open_quote);

}  // namespace tae::cli
