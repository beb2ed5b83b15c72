#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

/// CHARACTER arguments. Their lengths follow the other arguments, by value. Compilers pass an `int`
/// or a `size_t` in the same place, so reading an `int` serves both.
namespace tae::classic {

/// Without its trailing blanks. C callers may end it with a NUL.
inline std::string from_fortran(const char* text, int size) {
  std::string_view view(text, static_cast<std::size_t>(size));
  view = view.substr(0, view.find('\0'));
  return std::string(view.substr(0, view.find_last_not_of(' ') + 1));
}

/// Pads with blanks, or cuts. Returns the length without the padding.
inline int to_fortran(std::string_view text, char* target, int size) {
  const auto length = static_cast<int>(text.copy(target, static_cast<std::size_t>(size)));
  std::fill(target + length, target + size, ' ');
  return length;
}

}  // namespace tae::classic
