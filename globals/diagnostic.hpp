#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tae {

/// A fault found by reading a file, in any of our languages.
struct Diagnostic {
  enum class Severity : std::uint8_t { error, warning };

  std::string file;
  int line = 1;
  int column = 1;
  Severity severity = Severity::error;
  std::string key;  ///< The message key that running the line would give, if any.
  std::string text;

  [[nodiscard]] bool is_error() const { return severity == Severity::error; }
  /// `file:line:column: error: text [KEY]`, safe for a terminal.
  [[nodiscard]] std::string formatted() const;
};

/// Thrown by a proc whose language gives its faults in that format. The first sets `$SKEY`.
struct Diagnostics {
  std::vector<Diagnostic> all;
};

}  // namespace tae
