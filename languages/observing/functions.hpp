#pragma once

#include <span>
#include <string_view>

#include "languages/observing/number.hpp"

namespace tae::observing {

/// A built-in function of numbers.
struct Function {
  std::string_view name;
  std::size_t argument_count = 1;
  Number (*compute)(Number, Number) = nullptr;

  /// One that takes a single argument ignores the second.
  Number operator()(Number first, Number second) const;
};

std::span<const Function> functions();

}  // namespace tae::observing
