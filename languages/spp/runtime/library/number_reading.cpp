// Numbers from strings.

#include <cfloat>
#include <cmath>
#include <cstdlib>

#include "languages/spp/runtime/library/characters.hpp"
#include "languages/spp/runtime/library/reading.hpp"

namespace tae::spp::runtime {
namespace {

constexpr std::string_view indef_word = "INDEF";

bool starts_with_indef(const Char* text) {
  return std::ranges::all_of(indef_word, [&text](char letter) { return *text++ == letter; });
}

Int digit_value(Char c) {
  if (ascii::is_digit(c)) return c - '0';
  return ascii::is_letter(c) ? ascii::lower(c) - 'a' + 10 : INT64_MAX;
}

const Char* after_digits(const Char* text, Int radix = 10) {
  while (digit_value(*text) < radix) ++text;
  return text;
}

const Char* after_sign(const Char* text) { return ascii::is_among(*text, "+-") ? text + 1 : text; }

const Char* after_exponent(const Char* text) {
  if (!ascii::is_among(*text, "eEdD") || !ascii::is_digit(*after_sign(text + 1))) return text;
  return after_digits(after_sign(text + 1));
}

/// Overflow wraps round.
Int value_of_digits(const Char* digits, const Char* end, Int radix, bool is_negative) {
  std::uint64_t value = 0;
  for (; digits != end; ++digits) value = value * radix + digit_value(*digits);
  return static_cast<Int>(is_negative ? -value : value);
}

Int consume(Int& index, const Char* start, const Char* end) {
  index += end - start;
  return end - start;
}

Double decimal_value(const Char* start, const Char* end, const std::string& exponent) {
  return std::strtod(("0" + std::string(start, end) + exponent).c_str(), nullptr);
}

Complex complex_of(Double real, Double imaginary) {
  const bool is_indef = real == indef<Double> || imaginary == indef<Double>;
  Complex value = is_indef ? indef<Real> : static_cast<Real>(real);
  __imag__ value = is_indef ? indef<Real> : static_cast<Real>(imaginary);
  return value;
}

}  // namespace

const Char* reading::skip_blanks(const Char* text, Int& index) {
  while (ascii::is_blank(text[index - 1])) ++index;
  return text + index - 1;
}

reading::NumberForm reading::number_form(const Char* text) {
  if (starts_with_indef(text)) return {NumberKind::real, std::ssize(indef_word)};
  const Char* const digits = after_sign(text);
  const Char* const whole = after_digits(digits);
  if (whole != digits) {
    const Char* end = after_digits(digits, 16);
    if (ascii::lower(*end) == 'x') return {NumberKind::hexadecimal, end + 1 - text};
    end = after_digits(digits, 8);
    if (ascii::lower(*end) == 'b') return {NumberKind::octal, end + 1 - text};
  }
  const Char* end = whole;
  while (*end == ':') ++end;
  const bool has_fields =
      end != whole && ascii::is_digit(*end) && (whole != digits || whole == text);
  if (!has_fields) end = whole;
  while (has_fields && (*end == ':' || ascii::is_digit(*end))) ++end;
  if (*end == '.' && (ascii::is_digit(end[1]) || (whole != digits && !has_fields))) {
    end = after_digits(end + 1);
  }
  if (end == digits) return {};
  end = after_exponent(end);
  return {end == whole ? NumberKind::decimal : NumberKind::real, end - text};
}

Int reading::decimal(const Char* text, Int& index, Int& value) {
  const Char* const start = skip_blanks(text, index);
  if (starts_with_indef(start) && digit_value(start[indef_word.size()]) == INT64_MAX) {
    value = indef<Int>;
    return consume(index, start, start + indef_word.size());
  }
  const Char* const digits = ascii::is_digit(*after_sign(start)) ? after_sign(start) : start;
  const Char* const end = after_digits(digits);
  value = value_of_digits(digits, end, 10, *start == '-');
  return consume(index, start, end);
}

Int reading::in_radix(const Char* text, Int& index, Int& value, Int radix) {
  const Char* const start = skip_blanks(text, index);
  const Char* const digits = after_sign(start);
  const Char* end = after_digits(digits, std::abs(radix));
  value = value_of_digits(digits, end, std::abs(radix), *start == '-');
  if (end == digits) return 0;
  const Char suffix = ascii::lower(*end);
  if ((radix == 8 && suffix == 'b') || (radix == 16 && suffix == 'x')) ++end;
  consume(index, start, end);
  return end - digits;  // IRAF does not count the sign.
}

/// Besides colons, units may end the fields of a sexagesimal number: 12h30m15, 5d30'. So, as in
/// IRAF, 1d3 is a degree and three minutes, and 1.d3 is a thousand.
Int reading::real(const Char* text, Int& index, Double& value) {
  const Char* const start = skip_blanks(text, index);
  const Char* at = start;
  if (starts_with_indef(start)) {
    while (ascii::is_letter(*at) || *at == '_') ++at;
    value = indef<Double>;
    return consume(index, start, at);
  }
  at = after_sign(start);
  Double fields = 0;
  Double divisor = 1;
  const Char* end = after_digits(at);
  while ((*end == ':' && end != text) || (end != at && ascii::is_among(*end, "'\"dDhHmMsS"))) {
    fields += decimal_value(at, end, "") / divisor;
    divisor *= 60;
    for (at = end; ascii::is_among(*at, " :'\"dDhHmMsS");) ++at;
    end = after_digits(at);
  }
  if (*end == '.') end = after_digits(end + 1);
  const Char* const last = end == start ? end : after_exponent(end);
  const std::string exponent = last == end ? "" : "e" + std::string(end + 1, last);
  value = decimal_value(at, end, exponent) / divisor;
  if (fields != 0) value += fields * std::strtod(("1" + exponent).c_str(), nullptr);
  if (*start == '-') value = -value;
  if (!std::isfinite(value)) value = indef<Double>;
  return consume(index, start, last);
}

Int reading::complex(const Char* text, Int& index, Complex& value) {
  const Char* const start = skip_blanks(text, index);
  Int at = 1;
  const auto take = [&](char mark) { return start[at++ - 1] == mark; };
  Double re = 0;
  Double im = 0;
  if (!take('(') || real(start, at, re) == 0 || !take(',') || real(start, at, im) == 0 ||
      !take(')')) {
    return 0;
  }
  value = complex_of(re, im);
  return consume(index, start, start + at - 1);
}

Int reading::any_real(const Char* text, Int& index, Double& value) {
  const Char* const start = skip_blanks(text, index);
  const Int first = index;
  const NumberKind kind = number_form(start).kind;
  if (*start == '(') {
    Complex pair = 0;
    if (complex(text, index, pair) == 0) return 0;
    value = __real__ pair == indef<Real> ? indef<Double> : __real__ pair;
  } else if (*start == '\'' || *start == '\\') {
    Char c = 0;
    character(text, index, c);
    value = c;
  } else if (kind == NumberKind::real) {
    real(text, index, value);
  } else if (kind != NumberKind::none) {
    Int whole = 0;
    const Int radix = kind == NumberKind::octal ? 8 : 16;
    in_radix(text, index, whole, kind == NumberKind::decimal ? 10 : radix);
    value = whole == indef<Int> ? indef<Double> : static_cast<Double>(whole);
  }
  return index - first;
}

Int reading::any_complex(const Char* text, Int& index, Complex& value) {
  if (*skip_blanks(text, index) == '(') return complex(text, index, value);
  Double number = 0;
  const Int length = any_real(text, index, number);
  if (length > 0) value = complex_of(number, 0);
  return length;
}

/// Unlike `ctol`, it takes no plus sign, and takes a minus sign alone for 0.
SPP_PROCEDURE(Int, ctoi, const Char* text, Int& index, Int& value) {
  const Char* const start = reading::skip_blanks(text, index);
  if (!ascii::is_among(*start, "+-") || (*start == '-' && ascii::is_digit(start[1]))) {
    return reading::decimal(text, index, value);
  }
  value = 0;
  return consume(index, start, *start == '-' ? start + 1 : start);
}

SPP_PROCEDURE(Int, ctol, const Char* text, Int& index, Int& value) {
  return reading::decimal(text, index, value);
}

SPP_PROCEDURE(Int, gctol, const Char* text, Int& index, Int& value, const Int& radix) {
  return reading::in_radix(text, index, value, radix);
}

SPP_PROCEDURE(Int, ctor, const Char* text, Int& index, Real& value) {
  Double number = 0;
  const Int length = reading::real(text, index, number);
  if (number != indef<Double> && std::abs(number) > FLT_MAX) return 0;
  value = number == indef<Double> ? indef<Real> : static_cast<Real>(number);
  return length;
}

SPP_PROCEDURE(Int, ctod, const Char* text, Int& index, Double& value) {
  return reading::real(text, index, value);
}
SPP_PROCEDURE(Int, ctox, const Char* text, Int& index, Complex& value) {
  return reading::complex(text, index, value);
}
SPP_PROCEDURE(Int, gctod, const Char* text, Int& index, Double& value) {
  return reading::any_real(text, index, value);
}
SPP_PROCEDURE(Int, gctox, const Char* text, Int& index, Complex& value) {
  return reading::any_complex(text, index, value);
}

SPP_PROCEDURE(Int, lexnum, const Char* text, Int& index, Int& length) {
  const reading::NumberForm form = reading::number_form(reading::skip_blanks(text, index));
  length = form.length;
  return static_cast<Int>(form.kind);
}

}  // namespace tae::spp::runtime
