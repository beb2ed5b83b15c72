#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "languages/cl/syntax/syntax.hpp"

namespace tae::cl {

/// Reads decoded text. Never throws for bad syntax: see `Script::fault`.
Script parse_script(std::string_view text, bool in_compute_mode = false);

/// Parses lines as they are typed, and never asks for more of them than it must.
class LineParser {
 public:
  /// Returns the statements that this line completes; nothing if they go on in the next.
  std::optional<Script> add(std::string_view line);
  /// What is left when the input ends.
  Script finish();
  [[nodiscard]] bool is_continued() const { return !text_.empty(); }

 private:
  std::string text_;
  int first_line_ = 1;
  int open_braces_ = 0;
  bool in_compute_mode_ = false;
};

}  // namespace tae::cl
