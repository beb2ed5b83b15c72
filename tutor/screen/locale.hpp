#pragma once

#include <clocale>
#include <optional>
#include <string>
#include <string_view>

namespace tae::tutor {

/// A UTF-8 locale: the host's, or else the one that is installed with us.
locale_t utf8_locale();

/// Takes the user's locale. Terminals nearly all speak UTF-8, so that stands in for "C", which only
/// means that nobody chose one, and with `even_for_8_bits` for Latin-1 and its like.
void choose_locale(bool even_for_8_bits);

/// Whether the user's locale says that each byte is a character.
bool has_8_bit_terminal();

// A byte that is no part of a UTF-8 character is still part of a file's name. Where only characters
// can go, one of Unicode's private ones stands in for it.

wchar_t stand_in_for(char byte);
std::optional<char> byte_behind(wchar_t character);
std::string with_stand_ins(std::string_view bytes);
std::string without_stand_ins(std::string_view text);

}  // namespace tae::tutor
