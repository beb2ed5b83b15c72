#include <fmt/core.h>

#include <algorithm>

#include "globals/text.hpp"
#include "languages/spp/reading/parser.hpp"

namespace tae::spp {
namespace {

/// How many more brackets open than close, outside strings.
int unclosed_brackets(std::string_view text) {
  int count = 0;
  bool is_in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') is_in_string = !is_in_string;
    if (is_in_string) {
      if (c == '\\') ++at;
    } else if (c == '(' || c == '[') {
      ++count;
    } else if (c == ')' || c == ']') {
      --count;
    }
  }
  return count;
}

std::string_view first_name(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, is_name_part)};
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The cause, where the statement's first word tells it; else empty.
std::string misplaced(std::string_view word, std::string_view expected) {
  if (expected == "a statement") {
    if (is_among(word, {"bool", "char", "short", "int", "long", "real", "double", "complex",
                        "pointer", "extern", "errchk", "common", "string"}))
      return fmt::format("{} starts a declaration, which must stand before begin", word);
    if (word == "else") return "this else follows no if";
    if (word == "until") return "this until follows no repeat";
    if (word == "then") return "this then follows no iferr block";
    if (word == "begin") return "this procedure has a begin already";
    if (is_among(word, {"case", "default"}))
      return fmt::format("this {} stands in no switch", word);
  } else if (is_among(word, {"call", "if", "while", "do", "for", "repeat", "switch", "return"})) {
    return fmt::format("{} starts a statement, which must stand between begin and end", word);
  }
  return "";
}

}  // namespace

Error explain_syntax(std::string_view text, std::size_t start, std::size_t offset,
                     std::string_view expected) {
  const auto line_from = [&](std::size_t at) {
    return trim(text.substr(at, std::min(text.find('\n', at), at + 200) - at));
  };
  const std::string_view done = trim(text.substr(start, offset - start));
  const std::size_t done_end = start + done.size();
  const std::string_view word = first_name(text.substr(start));
  const std::string_view rest = line_from(offset);
  const auto fault = [](std::string why, std::size_t at) {
    return Error("SPP-SYNTAX", std::move(why), at);
  };

  if (std::string why = misplaced(word, expected); !why.empty())
    return fault(std::move(why), start);
  if (done.empty() && rest.starts_with('}')) return fault("this } closes no {", start);
  if (done.empty())
    return fault(fmt::format("expected {}, not: {}", expected, shortened(rest, 40)), start);
  const bool is_open = unclosed_brackets(done) > 0;
  const bool lacks_operand =
      std::string_view("+-*/=<>&|!,").find(done.back()) != std::string_view::npos;
  if (rest.empty() || rest.starts_with('{') ||
      text.substr(done_end, offset - done_end).find('\n') != std::string_view::npos) {
    if (lacks_operand)
      return fault(fmt::format("something is missing after this {}", done.back()), done_end - 1);
    if (is_open)
      return fault("a ) or ] is missing; a line goes on only after a comma or an operator",
                   done_end);
    if (expected == "a statement" && done.find('=') == std::string_view::npos &&
        !is_among(word, {"call", "if", "while", "do", "for", "goto", "switch", "iferr", "ifnoerr"}))
      return fault(
          fmt::format("this is no statement; to run a procedure, write: call {} (...)", word),
          start);
    return fault(fmt::format("this {} is incomplete", expected.substr(2)), done_end);
  }
  if (!is_open && unclosed_brackets(rest.substr(0, 1)) < 0)
    return fault(fmt::format("this {} closes nothing", rest.front()), offset);
  if (rest.starts_with('=') && is_among(word, {"if", "while", "until"}) && !lacks_operand)
    return fault("a condition compares with ==, not =", offset);
  if (lacks_operand)
    return fault(
        fmt::format("something is missing between {} and {}", done.back(), shortened(rest, 40)),
        offset);
  return fault(fmt::format("cannot understand this {} from here on: {}", expected.substr(2),
                           shortened(rest, 40)),
               offset);
}

}  // namespace tae::spp
