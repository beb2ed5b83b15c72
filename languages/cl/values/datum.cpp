#include "languages/cl/values/datum.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "languages/common/number_text.hpp"

namespace tae::cl {
namespace {

/// Reads the integer that starts `text`, and removes it.
Datum take_integer(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  const std::string_view digits = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
  if (digits.empty() || !is_digit(digits.front())) return {};
  for (const auto& [radix, suffix] : {std::pair{16, 'x'}, std::pair{8, 'b'}, std::pair{10, '\0'}}) {
    std::int64_t whole = 0;
    const char* end = std::from_chars(digits.begin(), digits.end(), whole, radix).ptr;
    if (suffix != '\0' && (end == digits.end() || lower(*end++) != suffix)) continue;
    text = {end, text.end()};
    return Datum::integer(is_negative ? -whole : whole);
  }
  return {};
}

}  // namespace

std::string_view name_of(Datum::Kind kind) {
  static constexpr std::array<std::string_view, 6> names{"undefined",  "INDEF",  "a boolean",
                                                         "an integer", "a real", "a string"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string Datum::shown() const {
  constexpr int digits = 14;
  switch (kind) {
    case Kind::undefined: return "";
    case Kind::indefinite: return "INDEF";
    case Kind::boolean: return number != 0 ? "yes" : "no";
    case Kind::integer: return std::to_string(static_cast<std::int32_t>(number));
    case Kind::real: return iraf::real_text(number, 'g', digits, iraf::any_width);
    case Kind::string: break;
  }
  return text;
}

std::string Datum::written() const { return is(Kind::string) ? string_constant(text) : shown(); }

Datum Datum::as(Kind wanted) const {
  if (kind == wanted || kind == Kind::indefinite) return *this;
  if (wanted == Kind::string && is_known()) return string(shown());
  if (wanted == Kind::real && kind == Kind::integer) return real(number);
  if (wanted == Kind::integer && kind == Kind::string && text.size() == 1)
    return integer(text.front());
  if (wanted == Kind::integer && kind == Kind::real && to_integer(number))
    return integer(static_cast<std::int64_t>(number));
  throw Error("CL-VALUE", fmt::format("{} cannot serve as {}",
                                      is_known() ? shortened(written()) : "an undefined value",
                                      name_of(wanted)));
}

std::int32_t Datum::as_integer() const {
  if (kind == Kind::indefinite) throw Error("CL-VALUE", "INDEF cannot serve as an integer here");
  return static_cast<std::int32_t>(kind == Kind::integer ? number : as(Kind::integer).number);
}

Datum read_datum(std::string_view text, Datum::Kind wanted) {
  if (wanted == Datum::Kind::string) {
    const bool is_quoted = text.size() > 1 && (text.front() == '"' || text.front() == '\'') &&
                           text.back() == text.front();
    return Datum::string(std::string(is_quoted ? text.substr(1, text.size() - 2) : text));
  }
  text = trim(text);
  if (text == "INDEF" || text == "indef") return Datum::indefinite();
  if (wanted == Datum::Kind::boolean) {
    if (equal_folded(text, "y") || equal_folded(text, "yes")) return Datum::boolean(true);
    return equal_folded(text, "n") || equal_folded(text, "no") ? Datum::boolean(false) : Datum{};
  }
  if (wanted == Datum::Kind::integer)
    return text.size() == 1 && !is_digit(text.front()) ? Datum::integer(text.front())
                                                       : take_integer(text);
  const auto real = iraf::take_real(text);
  return real ? Datum::real(*real) : Datum{};
}

Datum number_constant(std::string_view text) {
  std::string_view rest = text;
  if (Datum whole = take_integer(rest); whole.is_known() && rest.empty()) return whole;
  const auto real = iraf::take_real(text);
  return real && text.empty() ? Datum::real(*real) : Datum{};
}

std::string string_constant(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') result += '\\';
    result += c == '\n' ? 'n' : c;
  }
  return result + '"';
}

}  // namespace tae::cl
