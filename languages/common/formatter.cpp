#include "languages/common/formatter.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "globals/text.hpp"
#include "languages/common/number_text.hpp"

namespace tae::iraf {
namespace {

constexpr int widest_field = 1 << 20;
constexpr std::string_view escape_letters = "ntfr\\\"'";
constexpr std::string_view escaped_characters = "\n\t\f\r\\\"'";

std::string in_radix(std::uint64_t number, int radix) {
  std::array<char, 64> text{};
  std::string digits(text.data(),
                     std::to_chars(text.begin(), text.end(), number, std::clamp(radix, 2, 36)).ptr);
  for (char& digit : digits) digit = upper(digit);
  return digits;
}

std::string character_text(int code) {
  if (code >= ' ' && code < '\x7f') return {static_cast<char>(code)};
  const std::size_t known = escaped_characters.find(static_cast<char>(code));
  if (known != std::string_view::npos) return {'\\', escape_letters[known]};
  return '\\' + in_radix(01000U + (static_cast<unsigned>(code) & 0377U), 8).substr(1);
}

std::int64_t truncated(double number) {
  constexpr double largest = 9e18;
  return std::isnan(number) ? 0 : static_cast<std::int64_t>(std::clamp(number, -largest, largest));
}

}  // namespace

std::optional<char> take_escape(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  if (const std::size_t known = escape_letters.find(text.front());
      known != std::string_view::npos) {
    text.remove_prefix(1);
    return escaped_characters[known];
  }
  unsigned code = 0;
  const std::string_view digits = text.substr(0, 3);
  const char* const end = std::from_chars(digits.begin(), digits.end(), code, 8).ptr;
  if (end == digits.begin()) return std::nullopt;
  text = {end, text.end()};
  return static_cast<char>(code);
}

Formatter::Formatter(std::string format) : format_(std::move(format)) { advance(); }

void Formatter::put(std::string_view text) {
  constexpr int tab = 8;
  output_ += text;
  for (const char c : text) {
    if (c == '\n' || c == '\r' || c == '\f') {
      column_ = 1;
    } else {
      column_ += c == '\t' ? tab - (column_ - 1) % tab : 1;
    }
  }
}

void Formatter::pad_to(int count, char letter) {
  put(std::string(static_cast<std::size_t>(
                      std::clamp(letter == 't' ? count - column_ : count, 0, widest_field)),
                  ' '));
}

void Formatter::advance() {
  field_.reset();
  while (at_ < format_.size() && !field_) {
    std::string_view rest = std::string_view(format_).substr(at_);
    const std::size_t plain = std::min(rest.find_first_of("%\\"), rest.size());
    if (plain > 0 || rest.starts_with("%%")) {
      put(rest.substr(0, std::max<std::size_t>(plain, 1)));
      at_ += plain > 0 ? plain : 2;
    } else if (rest.front() == '%') {
      read_field();
    } else {
      rest.remove_prefix(1);
      put(std::string(1, take_escape(rest).value_or('\\')));
      at_ = format_.size() - rest.size();
    }
  }
}

std::optional<int> Formatter::read_count(Field& field, char part) {
  if (format_[at_] == '*') {
    ++at_;
    field.starred += part;
    return std::nullopt;
  }
  std::optional<int> count;
  for (; is_digit(format_[at_]); ++at_)
    count = std::min(count.value_or(0) * 10 + format_[at_] - '0', widest_field);
  return count;
}

void Formatter::read_field() {
  // The string's terminator ends each of these steps.
  const auto takes = [&](char c) { return format_[at_] == c && ++at_ > 0; };
  ++at_;
  Field field{.is_left = takes('-')};
  if (takes('0')) field.fill = '0';
  field.width = read_count(field, 'w');
  if (takes('.')) field.precision = read_count(field, 'd');
  if (at_ < format_.size()) field.letter = format_[at_++];
  if (field.letter == '*') field.starred += 'C';
  if (field.letter == 'r' && takes('*')) {
    field.starred += 'r';
  } else if (field.letter == 'r' && is_name_part(format_[at_])) {
    const char digit = lower(format_[at_++]);
    field.radix = is_digit(digit) ? digit - '0' : digit - 'a' + 10;
  }
  if ((field.letter == 't' || field.letter == 'w') && field.width)
    return pad_to(*field.width, field.letter);
  field_ = field;
}

void Formatter::take_star(int value) {
  Field& field = *field_;
  const char part = field.starred.front();
  field.starred.erase(0, 1);
  if (part == 'w') {
    field.is_left = value < 0;
    if (value != 0) field.width = std::abs(value);
  }
  if (part == 'd') field.precision = value;
  if (part == 'C') field.letter = static_cast<char>(value);
  if (part == 'r') field.radix = value;
  if (field.starred.empty() && (field.letter == 't' || field.letter == 'w') && part == 'w') {
    pad_to(value, field.letter);
    advance();
  }
}

std::string Formatter::number_text(double number, Type type, double imaginary) const {
  const Field& field = *field_;
  char letter = field.letter;
  if (std::string_view("bcdefghHmMoruxz").find(letter) == std::string_view::npos)
    letter = type == Type::character ? 'c' : type == Type::integer ? 'd' : 'g';
  const std::int64_t whole = truncated(number);
  auto bits = static_cast<std::uint64_t>(whole);
  if (whole < 0) bits &= type < Type::integer ? 0xFFFFU : 0xFFFFFFFFU;
  const int usual = type == Type::double_real ? 16 : 7;
  const int width = field.width.value_or(any_width);
  switch (letter) {
    case 'b': return whole != 0 ? "YES" : "NO";
    case 'c': return character_text(static_cast<int>(whole));
    case 'd': return std::to_string(whole);
    case 'o': return in_radix(bits, 8);
    case 'x': return in_radix(bits, 16);
    case 'u': return in_radix(bits, 10);
    case 'r': return in_radix(bits, field.radix);
    case 'f': return real_text(number, letter, field.precision.value_or(usual), width);
    case 'e':
    case 'g':
      return real_text(number, letter,
                       field.precision.value_or(0) != 0 ? std::abs(*field.precision) : usual,
                       width);
    case 'z':
      return '(' + real_text(number, 'e', field.precision.value_or(usual), any_width) + ',' +
             real_text(imaginary, 'e', field.precision.value_or(usual), any_width) + ')';
    default: return real_text(number, letter, field.precision.value_or(1), width);
  }
}

void Formatter::finish_field(std::string_view text) {
  const Field field = field_.value_or(Field{});
  const std::string padding(static_cast<std::size_t>(std::max<std::ptrdiff_t>(
                                field.width.value_or(0) - std::ssize(text), 0)),
                            field.is_left ? ' ' : field.fill);
  if (!field.is_left) put(padding);
  put(text);
  if (field.is_left) put(padding);
  advance();
}

void Formatter::add(std::optional<double> number, Type type) {
  if (!field_) return;
  const auto count = static_cast<int>(
      std::clamp<std::int64_t>(truncated(number.value_or(0)), -widest_field, widest_field));
  if (!field_->starred.empty()) return take_star(count);
  if (field_->letter != 't' && field_->letter != 'w')
    return finish_field(number ? number_text(*number, type) : "INDEF");
  pad_to(count, field_->letter);
  advance();
}

void Formatter::add(double real, double imaginary) {
  if (!field_ || field_->letter != 'z' || !field_->starred.empty()) return add(real, Type::real);
  finish_field(number_text(real, Type::real, imaginary));
}

void Formatter::add(std::string_view text) {
  if (!field_) return;
  finish_field(field_->precision
                   ? text.substr(0, static_cast<std::size_t>(std::abs(*field_->precision)))
                   : text);
}

}  // namespace tae::iraf
