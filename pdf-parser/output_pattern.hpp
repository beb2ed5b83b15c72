#pragma once

#include <regex.h>

#include <optional>
#include <string>

namespace tae {

/// The PATTERN of a NAME parameter: a POSIX extended regular expression.
class OutputPattern {
 public:
  /// Throws TAE-PATTERN.
  explicit OutputPattern(const std::string& pattern);
  OutputPattern(const OutputPattern&) = delete;
  OutputPattern& operator=(const OutputPattern&) = delete;
  ~OutputPattern() { ::regfree(&compiled_); }

  /// Its first group, or without one all that it matches. Only the line's first 4,096 bytes count.
  [[nodiscard]] std::optional<std::string> find_in(std::string_view line) const;

 private:
  regex_t compiled_{};
};

}  // namespace tae
