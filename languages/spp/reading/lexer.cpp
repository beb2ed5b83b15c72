#include "languages/spp/reading/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "globals/text.hpp"
#include "languages/common/number_text.hpp"

namespace tae::spp {
namespace {

using Sort = Token::Sort;

constexpr std::string_view blanks = " \t\f\r";
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view octal_digits = "01234567";

/// Where the run of characters from `set` that starts at `from` ends.
std::size_t run_end(std::string_view text, std::string_view set, std::size_t from = 0) {
  return std::min(text.find_first_not_of(set, from), text.size());
}

bool has_at(std::string_view text, std::size_t index, std::string_view set) {
  return index < text.size() && set.find(text[index]) != std::string_view::npos;
}

struct Synonym {
  std::string_view written;
  std::string_view meant;
};

/// The spellings of Fortran and Ratfor, which `xc` lets through.
const Synonym* synonym_at(std::string_view text) {
  static constexpr auto synonyms = std::to_array<Synonym>({{".and.", "&&"},
                                                           {".or.", "||"},
                                                           {".not.", "! "},
                                                           {".eq.", "=="},
                                                           {".ne.", "!="},
                                                           {".lt.", "<"},
                                                           {".le.", "<="},
                                                           {".gt.", ">"},
                                                           {".ge.", ">="},
                                                           {".true.", "true"},
                                                           {".false.", "false"},
                                                           {"~", "!"},
                                                           {"^", "!"}});
  if (!has_at(text, 0, ".~^")) return nullptr;
  const auto* const found = std::ranges::find_if(synonyms, [&](const Synonym& synonym) {
    return equal_folded(text.substr(0, synonym.written.size()), synonym.written);
  });
  return found == synonyms.end() ? nullptr : found;
}

std::size_t decimal_length(std::string_view text) {
  std::size_t end = run_end(text, decimal_digits);
  if (has_at(text, end, ".") && synonym_at(text.substr(end)) == nullptr)
    end = run_end(text, decimal_digits, end + 1);
  if (!has_at(text, end, "eEdD")) return end;
  const std::size_t exponent = end + (has_at(text, end + 1, "+-") ? 2 : 1);
  return has_at(text, exponent, decimal_digits) ? run_end(text, decimal_digits, exponent) : end;
}

/// Of `h:mm[:ss][.f]`; 0 if the text starts otherwise.
std::size_t sexagesimal_length(std::string_view text) {
  const auto has_field = [&](std::size_t at) {
    return has_at(text, at, ":") && has_at(text, at + 1, " 0123456") &&
           has_at(text, at + 2, decimal_digits);
  };
  std::size_t end = run_end(text, decimal_digits);
  if (!has_field(end)) return 0;
  end += has_field(end + 3) ? 6 : 3;
  return has_at(text, end, ".") ? run_end(text, decimal_digits, end + 1) : end;
}

std::string sexagesimal_as_real(std::string_view text) {
  std::string unpadded(text);
  std::erase(unpadded, ' ');
  std::string_view fields = unpadded;
  const double value = iraf::take_real(fields).value_or(0);
  constexpr int digits_of_real = 7;
  std::string real = fmt::format("{:.16e}", value);
  if (std::ranges::count_if(text, is_digit) > digits_of_real) std::ranges::replace(real, 'e', 'd');
  return real;
}

/// Empty if the value needs more than 64 bits.
std::string in_decimal(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return result.ec == std::errc() ? std::to_string(value) : "";
}

/// The code of what stands between single quotes; empty unless that is one character.
std::string character_code(std::string_view inside) {
  constexpr std::string_view escapes = "ntfr\\\"'";
  constexpr std::string_view escaped = "\n\t\f\r\\\"'";
  if (inside.size() == 1) return std::to_string(static_cast<unsigned char>(inside[0]));
  if (!inside.starts_with('\\')) return "";
  if (run_end(inside, octal_digits, 1) == inside.size()) return in_decimal(inside.substr(1), 8);
  if (inside.size() > 2) return "";
  const std::size_t known = escapes.find(inside[1]);
  return std::to_string(known == std::string_view::npos ? '\\' : escaped[known]);
}

}  // namespace

Token Lexer::next() {
  Token token = scan();
  if (token.sort == Sort::line_end) {
    first_word_.clear();
  } else if (first_word_.empty() && token.sort != Sort::blank) {
    first_word_ = token.text;
  }
  return token;
}

Token Lexer::take(Sort sort, std::size_t length) {
  return take_as(sort, length, rest().substr(0, length));
}

Token Lexer::take_as(Sort sort, std::size_t length, std::string_view text) {
  return {sort, std::string(text), {file_, std::exchange(offset_, offset_ + length)}};
}

Token Lexer::refuse(std::size_t length, std::string why) {
  faults_->push_back(Origin{file_, offset_}.fault("SPP-SYNTAX", std::move(why)));
  return take_as(Sort::constant, length, reported_mark);
}

Token Lexer::scan() {
  const std::string_view text = rest();
  if (text.empty()) return take(Sort::end, 0);
  const char first = text.front();
  if (first == '\n') return take(Sort::line_end, 1);
  if (has_at(text, 0, blanks)) return take_as(Sort::blank, run_end(text, blanks), " ");
  if (first == '#') return take_as(Sort::blank, rest_of_line().size(), " ");
  if (starts_line() && first == '%') return take(Sort::constant, rest_of_line().size());
  if (starts_line() && text.starts_with(".help")) return help_block();
  if (lower(first) != upper(first)) return word();
  if (is_digit(first) || (first == '.' && has_at(text, 1, decimal_digits))) return number();
  if (first == '"' || (first == '\'' && first_word_ == "string")) return string();
  return first == '\'' ? character() : punctuation();
}

Token Lexer::help_block() {
  const std::string_view text = rest();
  // For `xc` any directive that starts with an e ends the block.
  for (std::size_t at = text.find("\n."); at != std::string_view::npos;
       at = text.find("\n.", at + 1)) {
    if (has_at(text, at + 2, "eE"))
      return take_as(Sort::blank, std::min(text.find('\n', at + 1), text.size()), " ");
  }
  return refuse(text.size(), "this .help block has no .endhelp");
}

Token Lexer::word() {
  const std::string_view text = rest();
  std::size_t length = 1;
  while (length < text.size() && is_name_part(text[length]) && text[length] != '$') ++length;
  const std::size_t open = run_end(text, blanks, length);
  if (!first_word_.empty() || text.substr(0, length) != "include" || !has_at(text, open, "<\""))
    return take(Sort::name, length);
  offset_ += open;
  const std::string_view line = rest_of_line();
  const char closer = line.front() == '<' ? '>' : '"';
  const std::size_t close = line.find(closer, 1);
  if (close == std::string_view::npos)
    return refuse(line.size(),
                  fmt::format("the name of the include file lacks its closing {}", closer));
  return take_as(Sort::include, close + 1, line.substr(0, close));
}

Token Lexer::number() {
  const std::string_view text = rest();
  const auto in_base = [&](std::size_t digits, int base) {
    const std::string value = in_decimal(text.substr(0, digits), base);
    return value.empty() ? refuse(digits + 1, "this number needs more than 64 bits")
                         : take_as(Sort::constant, digits + 1, value);
  };
  if (const std::size_t end = run_end(text, "0123456789ABCDEF"); has_at(text, end, "xX"))
    return in_base(end, 16);
  if (const std::size_t end = run_end(text, octal_digits); has_at(text, end, "bB"))
    return in_base(end, 8);
  if (const std::size_t length = sexagesimal_length(text); length > 0)
    return take_as(Sort::constant, length, sexagesimal_as_real(text.substr(0, length)));
  return take(Sort::constant, decimal_length(text));
}

Token Lexer::string() {
  const std::string_view text = rest();
  const char quote = text.front();
  std::string spelling = "\"";
  std::size_t at = 1;
  for (; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '\\' && at + 1 < text.size()) {
      if (text[++at] != '\n') spelling += text.substr(at - 1, 2);
      continue;
    }
    // A doubled quote stands for one.
    if (text[at] == quote && !has_at(text, ++at, text.substr(0, 1)))
      return take_as(Sort::constant, at, spelling + '"');
    if (text[at] == '"') spelling += '\\';
    spelling += text[at];
  }
  return refuse(at, "this string is not closed; to go on in the next line, end this one with \\");
}

Token Lexer::character() {
  const std::string_view text = rest();
  const std::size_t close =
      text.find_first_of("'\n", has_at(text, 1, "\\") && !has_at(text, 2, "\n") ? 3 : 1);
  if (!has_at(text, close, "'"))
    return refuse(rest_of_line().size(), "this character constant is not closed");
  const std::string_view inside = text.substr(1, close - 1);
  std::string code = character_code(inside);
  // IRAF's own programs have slips such as '' and '//', where `xc` takes what follows the first
  // quote.
  if (code.empty() && inside.size() <= 2 && static_cast<unsigned char>(text[1]) <= '~') {
    code = character_code(text.substr(1, 1));
    faults_->push_back(Origin{file_, offset_}.fault(
        "SPP-SYNTAX",
        fmt::format("single quotes hold one character; this is taken as {}", text[1])));
    faults_->back().severity = Diagnostic::Severity::warning;
  }
  if (code.empty())
    return refuse(close + 1,
                  "single quotes hold one ASCII character; a string stands in double quotes");
  return take_as(Sort::constant, close + 1, code);
}

Token Lexer::punctuation() {
  const std::string_view text = rest();
  if (const Synonym* synonym = synonym_at(text))
    return take_as(Sort::other, synonym->written.size(), synonym->meant);
  if (text.front() == '$' && has_at(text, 1, "123456789")) return take(Sort::parameter, 2);
  if (const std::size_t end = run_end(text, blanks, 1);
      text.front() == '_' && has_at(text, end, "\n"))
    return take_as(Sort::blank, end + 1, " ");
  const auto is_foreign = [](char c) { return (c < ' ' || c > '~') && c != '\n' && c != '\t'; };
  if (!is_foreign(text.front())) return take(Sort::other, 1);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_foreign) - text.begin());
  return refuse(length, "only printable ASCII may stand outside strings and comments, not " +
                            printable(shortened(text.substr(0, length), 20)));
}

}  // namespace tae::spp
