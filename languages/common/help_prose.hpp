#pragma once

#include <string>
#include <string_view>

#include "globals/text.hpp"

namespace tae {

/// Lines for the help of a proc, of which none is taken for a directive or a comment.
inline std::string as_prose(std::string_view text) {
  std::string prose;
  for (const std::string& line : split(text, '\n'))
    prose += (line.starts_with('.') || line.starts_with('!') ? " " : "") + line + '\n';
  return prose;
}

}  // namespace tae
