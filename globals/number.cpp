#include "globals/number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "globals/text.hpp"

namespace tae {
namespace {

std::string with_point(std::string digits) {
  if (digits.find_first_of(".en") == std::string::npos) digits += ".0";
  return digits;
}

/// Each step must round as the original's does. `text` is a valid number without a sign.
double summed_digits(std::string_view text) {
  const auto take_digit = [&] {
    const int digit = text.front() - '0';
    text.remove_prefix(1);
    return digit;
  };
  double sum = 0;
  while (!text.empty() && is_digit(text.front())) sum = sum * 10 + take_digit();
  if (text.starts_with('.')) text.remove_prefix(1);
  for (double place = 1; !text.empty() && is_digit(text.front()); place /= 10)
    sum += place * (0.1 * take_digit());
  if (text.empty()) return sum;
  constexpr int beyond_any_real = 400;
  const int exponent = parse_integer(text.substr(1)).value_or(0);
  double scale = 1;
  for (int i = std::abs(std::clamp(exponent, -beyond_any_real, beyond_any_real)); i > 0; --i)
    scale = exponent > 0 ? scale * 10 : scale / 10;
  return sum * scale;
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

std::optional<Number> parse_number(std::string_view text, Decimals decimals) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || (!is_digit(text.front()) && text.front() != '.')) return std::nullopt;
  double value = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), value);
  if (fault != std::errc{} || end != text.end()) return std::nullopt;
  if (decimals == Decimals::original) {
    // The original refuses what its sum cannot hold.
    if (const double sum = summed_digits(text); std::isnormal(sum)) value = sum;
  }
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

std::string exact_real(double real, Decimals decimals) {
  const auto reads_back = [&](const std::string& text) {
    return parse_number(text, decimals).value_or(Number{}).value == real;
  };
  std::string shortest = fmt::format("{}", real);
  if (decimals == Decimals::exact) return with_point(std::move(shortest));
  // The sum depends on the notation too, so the one that was typed must be among these.
  for (const bool has_exponent : {false, true}) {
    for (int digits = 0; digits <= std::numeric_limits<double>::max_digits10; ++digits) {
      std::string text = has_exponent ? fmt::format("{:.{}e}", real, digits)
                                      : fmt::format("{:.{}f}", real, digits);
      if (text.size() <= shortest.size() + 4 && reads_back(text))
        return with_point(std::move(text));
    }
  }

  return with_point(std::move(shortest));
}

}  // namespace tae
