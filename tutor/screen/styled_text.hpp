#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tae::tutor {

/// These colours read well on light and on dark terminals. None carries a meaning alone.
enum class Colour : std::uint8_t { none, accent, good, bad };

struct Style {
  Colour colour = Colour::none;
  bool bold = false;
  bool dim = false;
  bool underline = false;
  bool reverse = false;
  friend bool operator==(const Style&, const Style&) = default;
};

namespace style {
inline constexpr Style plain{};
inline constexpr Style strong{.bold = true};
inline constexpr Style faint{.dim = true};
inline constexpr Style accent{.colour = Colour::accent};
inline constexpr Style heading{.colour = Colour::accent, .bold = true};
inline constexpr Style good{.colour = Colour::good};
inline constexpr Style bad{.colour = Colour::bad, .bold = true};
inline constexpr Style selected{.reverse = true};
}  // namespace style

struct Span {
  std::string text;
  Style style;
};

/// One row of text.
using StyledLine = std::vector<Span>;

/// One character as it is shown, with any combining marks.
struct Glyph {
  std::size_t bytes = 0;  ///< Taken from the text.
  std::string shown;      ///< A control character becomes `^X`, and a stray byte `?`.
  int width = 0;
};

/// The first glyph of a text that is not empty.
Glyph first_glyph(std::string_view text);
int width_of(std::string_view text);
int width_of(const StyledLine& line);
std::string text_of(const StyledLine& line);

/// Splits help or menu text into lines, expands its tabs, and turns its codes for bold, underline
/// and reverse into styles. A page break becomes an empty line.
std::vector<StyledLine> styled_lines(std::string_view text);
/// The words of that text on one line, without its codes.
std::string one_plain_line(std::string_view text);
/// Breaks the lines that are too wide, at blanks where it can, and keeps their indentation.
/// What is left over runs on into the rest of its paragraph.
std::vector<StyledLine> wrapped(const std::vector<StyledLine>& lines, int width);

}  // namespace tae::tutor
