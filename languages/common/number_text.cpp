#include "languages/common/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "globals/text.hpp"

#include "languages/common/sexagesimal.hpp"

namespace tae::iraf {
namespace {

/// d.ddd times ten to the exponent. It is rounded in binary arithmetic, step by step as IRAF
/// rounds, since that decides which way a half goes. A number that needs no rounding keeps its true
/// digits.
class Decimal {
 public:
  explicit Decimal(double value) : fraction_(std::abs(value)) {
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.begin(), text.end(), fraction_, std::chars_format::scientific).ptr;
    char* const mark = std::find(text.begin(), end, 'e');
    std::copy_if(text.begin(), mark, std::back_inserter(digits_), is_digit);
    std::from_chars(mark[1] == '+' ? mark + 2 : mark + 1, end, exponent_);
  }

  [[nodiscard]] int exponent() const { return exponent_; }

  void round_to(int count) {
    constexpr int most_digits = 25;
    if (count >= std::ssize(digits_) || fraction_ == 0) return;
    digits_.clear();
    const int true_exponent = exponent_;
    for (exponent_ = -1; fraction_ < 0.1; --exponent_) fraction_ *= 10;
    for (; fraction_ >= 1; ++exponent_) fraction_ /= 10;
    count += exponent_ - true_exponent;
    if (count >= 0) fraction_ += 0.5 * tenth_to_the(count);
    count = std::clamp(count, 1, most_digits);
    if (fraction_ >= 1) {
      fraction_ /= 10;
      ++exponent_;
      ++count;
    }
    while (std::ssize(digits_) < count) digits_ += take_digit();
  }

  /// Those for the powers of ten from `high` down to `low`.
  [[nodiscard]] std::string digits(int high, int low) const {
    std::string text;
    for (int index = exponent_ - high; index <= exponent_ - low; ++index)
      text += index >= 0 && index < std::ssize(digits_) ? digits_[static_cast<std::size_t>(index)]
                                                        : '0';
    return text;
  }

  [[nodiscard]] std::string with_exponent(int count) const {
    return digits(exponent_, exponent_) + '.' + digits(exponent_ - 1, exponent_ - count + 1) + 'E' +
           std::to_string(exponent_);
  }

 private:
  static double tenth_to_the(int power) {
    double result = 1;
    for (double factor = 0.1; power > 0; power /= 2, factor *= factor) {
      if (power % 2 != 0) result *= factor;
    }
    return result;
  }

  char take_digit() {
    constexpr double slack = 2.220e-16;
    fraction_ *= 10;
    int digit = static_cast<int>(fraction_ + slack);
    fraction_ -= digit;
    if (fraction_ * 10 + slack >= 10) {
      ++digit;
      fraction_ = 0;
    }
    return static_cast<char>('0' + digit);
  }

  double fraction_;  ///< What is left of the number while its digits are taken.
  std::string digits_;
  int exponent_ = 0;
};

/// Stars if it would clearly pass `room`.
std::string plain_real(double value, char style, int precision, int room) {
  Decimal number(value);
  const int exponent = number.exponent();
  const int frame = value < 0 ? 2 : 1;
  const int exponent_frame = frame + 1 + static_cast<int>(std::to_string(exponent).size());
  int count = precision;
  int size = exponent_frame + precision;
  bool is_fixed = false;
  if (style == 'f') {
    is_fixed = std::max(exponent, 1) + frame + precision <= room;
    count = is_fixed ? exponent + precision + 1 : std::max(1, room - exponent_frame);
    size = is_fixed ? std::max(exponent, 1) + frame + precision : count + exponent_frame;
  } else if (style == 'g') {
    const int fixed_size =
        frame + (exponent > 0 ? std::max(precision, exponent + 1) : precision - exponent);
    is_fixed = fixed_size <= size;
    if (is_fixed) size = fixed_size;
    if (is_fixed) count = std::max(precision, exponent + 1);
  }
  number.round_to(count);
  if (size + (is_fixed ? number.exponent() - exponent : 0) > room)
    return std::string(static_cast<std::size_t>(room), '*');

  std::string text = value < 0 ? "-" : "";
  if (!is_fixed) return text + number.with_exponent(std::max(count, 1));
  text += number.digits(std::max(number.exponent(), 0), 0);
  if (precision > 0 || number.exponent() < 0) text += '.';
  text += number.digits(-1, style == 'f' ? -precision : exponent - count + 1);
  if (style == 'g' && precision > 0) text.resize(text.find_last_not_of('0') + 1);
  return text;
}

std::string styled_real(double value, char style, int precision, int room) {
  if (!std::isfinite(value)) return std::isnan(value) ? "NaN" : value < 0 ? "-Inf" : "Inf";
  if (lower(style) != 'h' && lower(style) != 'm') return plain_real(value, style, precision, room);
  constexpr double degrees_an_hour = 15;
  constexpr double largest = 1e9;
  if (std::abs(value) < largest) {
    std::string text = sexagesimal_text(style == lower(style) ? value : value / degrees_an_hour,
                                        lower(style) == 'h' ? 3 : 2, precision);
    if (std::ssize(text) <= room) return text;
  }
  return plain_real(value, 'g', precision, room);
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// Without sign or colons.
std::optional<double> take_field(std::string_view& text) {
  std::string_view rest = text;
  std::string number(take_digits(rest));
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    number.append(".").append(take_digits(rest));
  }
  if (number.empty() || number == ".") return std::nullopt;
  if (rest.size() > 1 && (lower(rest[0]) == 'e' || lower(rest[0]) == 'd')) {
    const std::size_t sign = rest[1] == '+' || rest[1] == '-' ? 1 : 0;
    std::string_view after = rest.substr(1 + sign);
    if (const std::string_view power = take_digits(after); !power.empty()) {
      number.append("e").append(rest.substr(1, sign)).append(power);
      rest = after;
    }
  }
  text = rest;
  return std::strtod(number.c_str(), nullptr);
}

}  // namespace

std::string real_text(double value, char style, int precision, int width) {
  precision = std::clamp(precision, 0, any_width);
  std::string text = styled_real(value, style, precision, width + 1);
  while (std::ssize(text) > width && --precision > 0)
    text = styled_real(value, style, precision, width + 1);
  return text;
}

std::string sexagesimal_text(double value, int fields, int decimals) {
  const Sexagesimal parts(std::abs(value) * (fields == 3 ? 3600 : 60), decimals);
  const char* const sign = value < 0 ? "-" : "";
  if (fields != 3) return fmt::format("{}{:.0f}:{}", sign, parts.whole_minutes, parts.seconds_text);
  return fmt::format("{}{:.0f}:{}:{}", sign, parts.leading(), parts.minutes_text(),
                     parts.seconds_text);
}

std::optional<double> take_real(std::string_view& text) {
  std::string_view rest = text;
  const bool is_negative = rest.starts_with('-');
  if (is_negative || rest.starts_with('+')) rest.remove_prefix(1);
  std::optional<double> value = take_field(rest);
  if (!value) return std::nullopt;
  for (double unit = 60; rest.starts_with(':'); unit *= 60) {
    rest.remove_prefix(1);
    *value += take_field(rest).value_or(0) / unit;
  }
  text = rest;
  return is_negative ? -*value : *value;
}

}  // namespace tae::iraf
