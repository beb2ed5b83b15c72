#pragma once

#include <span>
#include <string>
#include <string_view>

namespace tae::cli {

/// Writes to standard output; throws if that fails.
void print(std::string_view text);

struct Row {
  std::string term;
  std::string text;  ///< May have several lines.
};

/// Two aligned columns, safe for a terminal. A very long term gets a line to itself.
std::string two_columns(std::span<const Row> rows, std::string_view indent = "  ");

}  // namespace tae::cli
