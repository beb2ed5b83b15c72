#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tae {

/// How decimal digits become a real. The original sums them one by one, so its last bit may differ,
/// and a program that cuts a sum of such reals to an integer then writes other pixels.
enum class Decimals : std::uint8_t { exact, original };

/// A number as TCL writes it.
struct Number {
  double value = 0;
  /// Its fraction digits are all zero and its exponent is not negative: it serves as either type.
  bool whole = false;
};

/// Reads all of `text` as an optionally signed number; nothing if it is none, or not finite.
std::optional<Number> parse_number(std::string_view text, Decimals decimals = Decimals::exact);
/// Reads a whole number that fits 32 bits: `12`, `3.` and `1.0E4`, but not `1.5e1`.
std::optional<std::int32_t> parse_integer(std::string_view text);
/// Drops the fraction; nothing if the rest does not fit.
std::optional<std::int32_t> to_integer(double real);

void append_integer(std::string& text, std::int32_t integer);
/// As DISPLAY shows a real: twelve digits, and always a point or an exponent.
std::string display_real(double real);
/// The shortest text that reads back as the same real.
std::string exact_real(double real, Decimals decimals = Decimals::exact);

}  // namespace tae
