#pragma once

#include "languages/spp/runtime/procedure.hpp"

/// Reading values from SPP strings. Each function skips blanks, reads at `text[index]`, counted
/// from 1, and moves the index on. It returns how many characters the value took: 0 if none is
/// there.
namespace tae::spp::runtime::reading {

Int decimal(const Char* text, Int& index, Int& value);              ///< ctol
Int in_radix(const Char* text, Int& index, Int& value, Int radix);  ///< gctol
Int real(const Char* text, Int& index, Double& value);              ///< ctod
Int complex(const Char* text, Int& index, Complex& value);          ///< ctox
Int any_real(const Char* text, Int& index, Double& value);          ///< gctod
Int any_complex(const Char* text, Int& index, Complex& value);      ///< gctox
Int character(const Char* text, Int& index, Char& value);           ///< cctoc
Int word(const Char* text, Int& index, Char* out, Int most);        ///< ctowrd

/// The codes of <ctotok.h>.
enum class Token : std::uint8_t {
  identifier = 1,
  number,
  operation,
  punctuation,
  string,
  character,
  end,
  newline,
  unknown,
};
Token token(const Char* text, Int& index, Char* out, Int most);  ///< ctotok

/// The codes of <lexnum.h>.
enum class NumberKind : std::int8_t { octal = -4, decimal, hexadecimal, real, none };
struct NumberForm {
  NumberKind kind = NumberKind::none;
  Int length = 0;
};
/// The longest number that starts `text`.
NumberForm number_form(const Char* text);

/// Returns the address of the first character that is no blank.
const Char* skip_blanks(const Char* text, Int& index);

}  // namespace tae::spp::runtime::reading
