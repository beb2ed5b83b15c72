// Characters, words and tokens from strings.

#include "languages/spp/runtime/library/characters.hpp"
#include "languages/spp/runtime/library/reading.hpp"

namespace tae::spp::runtime {
namespace {

using reading::Token;

/// The kind of token that a character can continue.
Token token_class(Char c) {
  if (ascii::is_letter(c) || ascii::is_digit(c) || ascii::is_among(c, "_.$")) {
    return Token::identifier;
  }
  if (ascii::is_among(c, "!#%&*+-/<=>?@^`|~")) return Token::operation;
  if (ascii::is_among(c, "(),:;[\\]{}")) return Token::punctuation;
  if (ascii::is_among(c, "\"'")) return Token::string;
  if (c == '\n') return Token::newline;
  return c == 0 || ascii::is_blank(c) ? Token::end : Token::unknown;
}

}  // namespace

Int reading::character(const Char* text, Int& index, Char& value) {
  const Char* const start = skip_blanks(text, index);
  const bool is_quoted = *start == '\'';
  const Char* at = is_quoted ? start + 1 : start;
  if (*at == 0) {
    if (is_quoted) value = '\'';
  } else if (*at++ != '\\' || *at == 0) {
    value = at[-1];
  } else if (ascii::is_among(*at, ascii::escape_letters)) {
    value = char_of(ascii::escape_meanings[ascii::escape_letters.find(static_cast<char>(*at++))]);
  } else if (ascii::is_digit(*at)) {
    for (value = 0; *at >= '0' && *at <= '7'; ++at)
      value = static_cast<Char>(value * 8 + *at - '0');
  } else {
    value = is_quoted ? *at++ : Char{'\\'};
  }
  if (is_quoted && *at == '\'') ++at;
  index += at - start;
  return at - start;
}

Int reading::word(const Char* text, Int& index, Char* out, Int most) {
  const Char quote = *skip_blanks(text, index);
  const bool is_quoted = quote == '"' || quote == '\'';
  const Int first = index;
  if (is_quoted) ++index;
  Int count = 0;
  for (Char c = text[index - 1]; c != 0; c = text[index - 1]) {
    if (!is_quoted && ascii::is_among(c, " \t\n")) break;
    if (c == '\\') {
      character(text, index, c);
    } else {
      ++index;
      if (is_quoted && c == quote) break;
    }
    if (count < most) out[count++] = c;
  }
  out[count] = 0;
  return index - first;
}

Token reading::token(const Char* text, Int& index, Char* out, Int most) {
  const Char* const start = skip_blanks(text, index);
  if (*start == '"') {
    word(text, index, out, most);
    return Token::string;
  }
  Token kind = token_class(*start);
  Int length = number_form(start).length;
  if (length > 0) {
    kind = Token::number;
  } else if (*start == '\'' || *start == '\\') {
    Int at = 1;
    Char ignored = 0;
    length = character(start, at, ignored);
    kind = Token::character;
  } else if (kind != Token::end) {
    if (kind == Token::identifier && !ascii::is_letter(*start)) kind = Token::operation;
    const bool is_single = kind == Token::punctuation || kind == Token::newline;
    for (length = 1; !is_single && token_class(start[length]) == kind;) ++length;
  }
  store(std::string(start, start + length), out, most);
  index += length;
  return kind;
}

SPP_PROCEDURE(Int, cctoc, const Char* text, Int& index, Char& value) {
  return reading::character(text, index, value);
}
SPP_PROCEDURE(Int, ctowrd, const Char* text, Int& index, Char* out, const Int& most) {
  return reading::word(text, index, out, most);
}
SPP_PROCEDURE(Int, ctotok, const Char* text, Int& index, Char* out, const Int& most) {
  return static_cast<Int>(reading::token(text, index, out, most));
}

}  // namespace tae::spp::runtime
