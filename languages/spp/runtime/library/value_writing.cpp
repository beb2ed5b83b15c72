// Numbers and characters as strings. Each procedure returns the length.

#include <array>
#include <charconv>
#include <cstdlib>

#include "languages/common/number_text.hpp"
#include "languages/spp/runtime/library/characters.hpp"

namespace tae::spp::runtime {
namespace {

/// A negative base asks for the low 32 bits, without a sign.
Int write_in_base(Int value, Char* out, Int most, Int base) {
  if (value == indef<Int> && base > 0) return store("INDEF", out, most);
  std::array<char, 66> buffer{};
  char* const end = std::to_chars(buffer.begin(), buffer.end(),
                                  base < 0 ? static_cast<std::uint32_t>(value) : value,
                                  static_cast<int>(std::clamp<Int>(std::abs(base), 2, 36)))
                        .ptr;
  for (char& digit : buffer) digit = static_cast<char>(ascii::upper(char_of(digit)));
  // What does not fit is lost from the left.
  return store({end - std::clamp<Int>(most, 0, end - buffer.data()), end}, out, most);
}

std::string double_text(Double value, Int precision, Int letter, Int width) {
  if (value == indef<Double>) return "INDEF";
  const auto given = static_cast<Char>(letter);
  const Char style = ascii::is_among(given, "HM") ? given : ascii::lower(given);
  return iraf::real_text(
      value, ascii::is_among(style, "efhmHM") ? static_cast<char>(style) : 'g',
      static_cast<int>(std::clamp<Int>(precision, -iraf::any_width, iraf::any_width)),
      static_cast<int>(std::clamp<Int>(width, 0, iraf::any_width)));
}

std::string printable(Char c) {
  if (c >= ' ' && c <= '~') return {static_cast<char>(c)};
  if (ascii::is_among(c, ascii::escape_meanings)) {
    return {'\\', ascii::escape_letters[ascii::escape_meanings.find(static_cast<char>(c))]};
  }
  if (c > 0 && c < ' ') return {'^', static_cast<char>(c + '@')};
  const auto octal = [c](int shift) { return static_cast<char>('0' + ((c >> shift) & 7)); };
  return {'\\', octal(6), octal(3), octal(0)};
}

}  // namespace

SPP_PROCEDURE(Int, itoc, const Int& value, Char* out, const Int& most) {
  if (value == indef<Int>) return store("INDEF", out, most);
  const std::string text = std::to_string(value);
  return store(std::ssize(text) > most ? std::string(text.size(), '*') : text, out, most);
}

SPP_PROCEDURE(Int, ltoc, const Int& value, Char* out, const Int& most) {
  return write_in_base(value, out, most, 10);
}

SPP_PROCEDURE(Int, gltoc, const Int& value, Char* out, const Int& most, const Int& base) {
  return write_in_base(value, out, most, base);
}

SPP_PROCEDURE(Int, dtoc, const Double& value, Char* out, const Int& most, const Int& precision,
              const Int& letter, const Int& width) {
  return store(double_text(value, precision, letter, std::min(std::abs(width), most)), out, most);
}

SPP_PROCEDURE(Int, xtoc, const Complex& value, Char* out, const Int& most, const Int& precision,
              const Int& letter, const Int& width) {
  const auto part = [&](Real number) {
    const Double wide = __real__ value == indef<Real> ? indef<Double> : number;
    return double_text(wide, precision, letter, std::abs(width));
  };
  return store("(" + part(__real__ value) + "," + part(__imag__ value) + ")", out, most);
}

SPP_PROCEDURE(Int, ctocc, const Char& c, Char* out, const Int& most) {
  const std::string text = printable(c);
  return store(std::ssize(text) > most ? "?" : text, out, most);
}

}  // namespace tae::spp::runtime
