#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// Numbers as IRAF reads and writes them.
namespace tae::iraf {

/// `style` is the letter of a format: e, f, g, h, m, H or M. `precision` counts significant digits
/// for e and g, and decimals for the others; it shrinks until the text fits `width`.
std::string real_text(double value, char style, int precision, int width);
inline constexpr int any_width = 1 << 10;

/// `[-]d:mm:ss.s`, or with two fields `[-]m:ss.s`. Halves round up, and carry.
std::string sexagesimal_text(double value, int fields, int decimals);

/// Reads the number that starts `text`, and removes it: `12`, `-1.5e3`, `1d3` or `12:30:15.5`.
std::optional<double> take_real(std::string_view& text);

}  // namespace tae::iraf
