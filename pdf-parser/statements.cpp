#include "pdf-parser/statements.hpp"

#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/lexical.hpp"

namespace tae {
namespace statement_grammar {
namespace {

using namespace lexical;

// clang-format off
/// A quote that a line leaves open ends with the line.
struct LineString : peg::seq<Quote, peg::star<peg::not_one<'"'>>, peg::opt<Quote>> {};
struct Code : peg::star<peg::sor<LineString, peg::not_one<'!'>>> {};
// clang-format on

template <class Rule>
struct Action {};

template <>
struct Action<Code> {
  static void apply(const auto& matched, std::string_view& code) { code = matched.string_view(); }
};

std::string_view without_comment(std::string_view line) {
  std::string_view code = line;
  if (line.find('!') != std::string_view::npos) parse<Code, Action>(line, 0, code);
  while (!code.empty() && is_blank(code.back())) code.remove_suffix(1);
  return code;
}

/// Text pasted from a web page or a manual has no-break spaces where blanks were meant.
void append_with_plain_blanks(std::string& text, std::string_view code) {
  constexpr std::string_view no_break_space = "\u00A0";
  bool inside_quotes = false;
  for (std::size_t at = 0; (at = code.find(no_break_space)) != std::string_view::npos;) {
    inside_quotes ^= std::ranges::count(code.substr(0, at), '"') % 2 == 1;
    text.append(code.substr(0, at)).append(inside_quotes ? no_break_space : " ");
    code.remove_prefix(at + no_break_space.size());
  }
  text += code;
}

}  // namespace
}  // namespace statement_grammar

std::optional<Statement> StatementBuilder::add(std::string_view line, int number) {
  if (!is_continued() && line.starts_with('#')) return std::nullopt;
  if (trim(line).empty()) return std::nullopt;
  const std::string_view code = statement_grammar::without_comment(line);
  if (!is_continued()) {
    pending_.line = number;
  } else if (!code.empty()) {
    pending_.breaks.push_back(pending_.text.size());
  }
  statement_grammar::append_with_plain_blanks(pending_.text, code);
  if (!code.ends_with('+')) return finish();
  pending_.text.back() = ' ';
  return std::nullopt;
}

std::optional<Statement> StatementBuilder::finish() {
  Statement statement = std::exchange(pending_, {});
  if (trim(statement.text).empty()) return std::nullopt;
  return statement;
}

std::optional<Statement> StatementReader::next() {
  StatementBuilder builder;
  while (!rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    if (auto statement = builder.add(line, ++line_)) return statement;
  }
  return builder.finish();
}

}  // namespace tae
