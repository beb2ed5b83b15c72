#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/error.hpp"

namespace tae {

/// A statement split at its `&` references.
struct Template {
  struct Hole {
    std::string before;  ///< The text since the last hole, with `&&` already made `&`.
    std::string name;
    std::size_t offset = 0;
  };
  std::vector<Hole> holes;
  std::string tail;
  std::optional<Error> fault;  ///< Met after the last hole.
};

Template parse_template(std::string_view statement);

/// A template is parsed once, with a mark in place of each hole. A mark is two bytes that valid
/// UTF-8 never holds, and it reads as part of a string or of an unquoted value.
namespace mark {

inline constexpr char lead = '\xFF';
inline constexpr std::size_t size = 2;
inline constexpr std::size_t most = 0x7F;

/// The number of the hole whose mark starts `text`.
constexpr std::size_t hole(std::string_view text) {
  return static_cast<unsigned char>(text[1]) - 0x80U;
}

/// Nothing if there are too many holes, or the text has a byte that looks like a mark.
std::optional<std::string> marked_text(const Template& pattern);
/// Appends `marked` to `text`, with each mark replaced by its filling.
void append_filled(std::string& text, std::string_view marked,
                   std::span<const std::string> fillings);

}  // namespace mark

}  // namespace tae
