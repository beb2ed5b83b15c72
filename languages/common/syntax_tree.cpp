#include "languages/common/syntax_tree.hpp"

#include <algorithm>

namespace tae::syntax {

LineMap::LineMap(std::string_view text) : text_(text) {
  for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos;)
    starts_.push_back(++at);
}

Position LineMap::at(std::size_t offset) const {
  const auto next = std::ranges::upper_bound(starts_, offset);
  return {static_cast<int>(next - starts_.begin()), static_cast<int>(offset - next[-1]) + 1};
}

Diagnostic LineMap::locate(const Error& fault) const {
  const auto [line, column] = at(fault.offset().value_or(0));
  return {.line = line, .column = column, .key = fault.key(), .text = fault.text()};
}

}  // namespace tae::syntax
