#include "tutor/screen/locale.hpp"

#include <cstdlib>

#include "globals/text.hpp"
#include "tutor/screen/own_data.hpp"

namespace tae::tutor {

namespace {

constexpr wchar_t stand_ins = 0xf700;
constexpr const char* utf8_name = "C.UTF-8";

/// Calls `load`, and if that fails, again with the C library pointed at our own copy of the locale.
bool load_utf8(const auto& load) { return load() || load_own_data("LOCPATH", "locale", load); }

}  // namespace

locale_t utf8_locale() {
  static const locale_t utf8 = [] {
    locale_t made = nullptr;
    load_utf8([&] { return (made = newlocale(LC_CTYPE_MASK, utf8_name, nullptr)) != nullptr; });
    return made;
  }();
  return utf8;
}

void choose_locale(bool even_for_8_bits) {
  const char* const chosen = std::setlocale(LC_CTYPE, "");
  if (chosen == nullptr || std::string_view(chosen) == "C" || (even_for_8_bits && MB_CUR_MAX == 1))
    load_utf8([] { return std::setlocale(LC_CTYPE, utf8_name) != nullptr; });
}

// The name is read too, since the locale itself may be missing on this host.
bool has_8_bit_terminal() {
  for (const char* const variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const char* const value = std::getenv(variable);
    if (value == nullptr || *value == '\0') continue;
    const std::string name = lower(value);
    if (name == "c" || name == "posix") return false;
    if (name.find("8859") != std::string::npos || name.find("koi8") != std::string::npos)
      return true;
    const locale_t users = newlocale(LC_CTYPE_MASK, value, nullptr);
    if (users == nullptr) return false;
    const locale_t outer = uselocale(users);
    const bool has_8_bits = MB_CUR_MAX == 1;
    freelocale(uselocale(outer));
    return has_8_bits;
  }
  return false;
}

wchar_t stand_in_for(char byte) { return stand_ins + static_cast<unsigned char>(byte); }

std::optional<char> byte_behind(wchar_t character) {
  if (character < stand_ins + 0x80 || character > stand_ins + 0xff) return std::nullopt;
  return static_cast<char>(character - stand_ins);
}

std::string with_stand_ins(std::string_view bytes) {
  std::string text;
  for (;;) {
    const std::size_t sound = utf8_length(bytes);
    text += bytes.substr(0, sound);
    if (sound == bytes.size()) return text;
    const auto byte = static_cast<unsigned char>(bytes[sound]);
    text +=
        {'\xef', static_cast<char>(0x9cU | byte >> 6U), static_cast<char>(0x80U | (byte & 0x3fU))};
    bytes.remove_prefix(sound + 1);
  }
}

std::string without_stand_ins(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_stand_in = i + 2 < text.size() && text[i] == '\xef' &&
                             (text[i + 1] == '\x9e' || text[i + 1] == '\x9f');
    bytes +=
        is_stand_in ? static_cast<char>((text[i + 1] & 3) << 6 | (text[i + 2] & 0x3f)) : text[i];
    if (is_stand_in) i += 2;
  }
  return bytes;
}

}  // namespace tae::tutor
