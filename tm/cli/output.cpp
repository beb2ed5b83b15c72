#include "tm/cli/output.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::cli {

void print(std::string_view text) { sys::write_all(STDOUT_FILENO, text); }

std::string two_columns(std::span<const Row> rows, std::string_view indent) {
  constexpr std::size_t widest_term = 24;
  std::size_t width = 0;
  for (const Row& row : rows) {
    if (row.term.size() <= widest_term) width = std::max(width, row.term.size());
  }
  std::string table;
  for (const Row& row : rows) {
    std::string_view term = row.term;
    if (term.size() > width || row.text.empty()) {
      table += fmt::format("{}{}\n", indent, term);
      term = "";
    }
    if (row.text.empty()) continue;
    for (const std::string& line : split(row.text, '\n')) {
      table += fmt::format("{}{:{}}  {}\n", indent, term, width, line);
      term = "";
    }
  }
  return printable(table);
}

}  // namespace tae::cli
