#pragma once

#include "languages/spp/runtime/procedure.hpp"

/// The classes of SPP's characters, which are ASCII's in any locale.
namespace tae::spp::runtime::ascii {

constexpr bool is_blank(Char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(Char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(Char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(Char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(Char c) { return is_lower(c) || is_upper(c); }
constexpr Char lower(Char c) { return is_upper(c) ? static_cast<Char>(c - 'A' + 'a') : c; }
constexpr Char upper(Char c) { return is_lower(c) ? static_cast<Char>(c - 'a' + 'A') : c; }

constexpr bool is_among(Char c, std::string_view set) {
  return c > 0 && c < 128 && set.find(static_cast<char>(c)) != std::string_view::npos;
}

/// The letters of the escapes, and what each stands for.
inline constexpr std::string_view escape_letters = "ntfr'\"\\";
inline constexpr std::string_view escape_meanings = "\n\t\f\r'\"\\";

}  // namespace tae::spp::runtime::ascii
