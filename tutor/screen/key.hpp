#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include "pictures/plot.hpp"

namespace tae::tutor {

/// Something that the user did.
struct Key {
  enum Code : std::uint8_t {
    text,  ///< A character, or all that was pasted.
    enter,
    tab,
    back_tab,
    escape,
    backspace,
    erase,
    up,
    down,
    left,
    right,
    home,
    end,
    page_up,
    page_down,
    function,  ///< `number` says which.
    control,   ///< `number` is the capital letter.
    click,     ///< `number` is the row.
  };

  Code code = text;
  int number = 0;
  std::string characters;
  int column = 0;
  bool is_shifted = false;                    ///< Of an arrow.
  std::optional<pictures::Point> in_picture;  ///< Of a click: from 0 to 1, from the lower left.

  static Key typed(std::string characters) { return {text, 0, std::move(characters)}; }
  static Key ctrl(char capital) { return {control, capital}; }
  static Key f(int which) { return {function, which}; }

  friend bool operator==(const Key&, const Key&) = default;
};

}  // namespace tae::tutor
