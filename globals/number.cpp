#include "globals/number.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <limits>

#include "globals/text.hpp"

namespace tae {
namespace {

std::string with_point(std::string digits) {
  if (digits.find_first_of(".en") == std::string::npos) digits += ".0";
  return digits;
}

bool is_whole(std::string_view number) {
  const std::size_t exponent = std::min(number.find_first_of("eE"), number.size());
  if (number.substr(exponent).find('-') != std::string_view::npos &&
      number.substr(exponent).find_first_of("123456789") != std::string_view::npos) {
    return false;
  }
  const std::string_view mantissa = number.substr(0, exponent);
  const std::size_t point = mantissa.find('.');
  return point == std::string_view::npos ||
         mantissa.find_first_not_of('0', point + 1) == std::string_view::npos;
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || (!is_digit(text.front()) && text.front() != '.')) return std::nullopt;
  double value = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), value);
  if (fault != std::errc{} || end != text.end()) return std::nullopt;
  return Number{negative ? -value : value, is_whole(text)};
}

std::optional<std::int32_t> parse_integer(std::string_view text) {
  std::int32_t plain = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), plain);
  if (fault == std::errc{} && end == text.end()) return plain;
  const auto number = parse_number(text);
  return number && number->whole ? to_integer(number->value) : std::nullopt;
}

std::optional<std::int32_t> to_integer(double real) {
  using Limits = std::numeric_limits<std::int32_t>;
  if (real > Limits::min() - 1.0 && real < Limits::max() + 1.0) {
    return static_cast<std::int32_t>(real);
  }
  return std::nullopt;
}

void append_integer(std::string& text, std::int32_t integer) {
  std::array<char, 12> digits{};
  const char* const end = std::to_chars(digits.begin(), digits.end(), integer).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

std::string display_real(double real) {
  return with_point(fmt::format("{:.12g}", real == 0 ? 0.0 : real));  // Never -0.
}

std::string exact_real(double real) { return with_point(fmt::format("{}", real)); }

}  // namespace tae
