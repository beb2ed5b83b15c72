#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "languages/observing/syntax.hpp"

// What people write out of habit from C, Python or Fortran, and what to write instead.
namespace tae::observing {

struct Slip {
  std::string_view advice;
  Kind meant = Kind::broken;  ///< If the line was meant to shape a block.
  bool is_comment = false;
  std::size_t offset = 0;  ///< Into the statement.
};

/// For a statement that makes no sense from `stop` on.
std::optional<Slip> find_slip(std::string_view statement, std::size_t stop);

/// For a name that is not declared: "; " and the advice, or nothing.
std::string advice_on_name(std::string_view name);

}  // namespace tae::observing
