#include <fmt/core.h>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/lexical.hpp"

namespace tae {
namespace head_grammar {
namespace {

using namespace lexical;

// clang-format off
struct LabelName : peg::sor<Word, Quoted> {};
struct LabelMark : peg::seq<Blanks, peg::one<'>'>> {};
struct Label : peg::seq<peg::at<LabelName, LabelMark>, LabelName, LabelMark> {};

struct VerbCharacter : peg::seq<peg::not_at<Blank>, peg::not_one<',', '-', '|', '"'>> {};
struct VmsFolder : peg::seq<peg::one<'['>, peg::star<peg::sor<peg::one<',', '-'>,
                            peg::seq<peg::not_at<peg::one<']'>>, VerbCharacter>>>> {};
/// Between two slashes a hyphen belongs to the folder's name.
struct Folder : peg::seq<peg::one<'/'>, peg::star<peg::not_at<peg::one<'/'>>,
                         peg::sor<VerbCharacter, peg::one<'-'>>>, peg::at<peg::one<'/'>>> {};
struct Verb : peg::star<peg::sor<Quoted, VmsFolder, Folder, VerbCharacter>> {};
struct FirstWord : peg::seq<peg::not_at<NameStart, peg::star<NamePart>, peg::one<'.'>>, Word> {};

struct Dash : peg::one<'-'> {};
struct SubcommandName : peg::sor<Token, Quoted, peg::not_one<'"', '|'>> {};
struct Grammar : peg::seq<Blanks, peg::opt<Label>, Blanks, Verb,
                          peg::opt<Dash, Blanks, peg::opt<SubcommandName>>> {};
// clang-format on

template <class Rule>
struct Action {};

template <>
struct Action<LabelName> {
  static void apply(const auto& matched, Head& head) {
    head.label = unquoted(matched.string_view());
  }
};

template <>
struct Action<Verb> {
  static void apply(const auto& matched, Head& head) {
    head.verb = unquoted(matched.string_view());
    head.verb_begin = offset_of(matched);
  }
};

template <>
struct Action<FirstWord> {
  static void apply(const auto& matched, Head& head) { head.word_end = offset_after(matched); }
};

template <>
struct Action<Dash> {
  static void apply0(Head& head) { head.has_dash = true; }
};

template <>
struct Action<SubcommandName> {
  static void apply(const auto& matched, Head& head) {
    head.subcommand = unquoted(matched.string_view());
  }
};

template <>
struct Action<Grammar> {
  static void apply(const auto& matched, Head& head) { head.end = offset_after(matched); }
};

std::size_t closing_end(std::string_view statement, std::size_t start) {
  while (start < statement.size() && is_blank(statement[start])) ++start;
  if (!statement.substr(start).starts_with('(')) {
    throw Error("TAE-NOPARENS", "the condition of an IF must be in parentheses", start);
  }
  int depth = 0;
  bool inside_quotes = false;
  for (std::size_t at = start; at < statement.size(); ++at) {
    if (statement[at] == '"') inside_quotes = !inside_quotes;
    if (inside_quotes) continue;
    if (statement[at] == '(') ++depth;
    if (statement[at] == ')' && --depth == 0) return at + 1;
  }
  throw Error("TAE-UNBALPAR", "the parenthesis that opens this condition is not closed", start);
}

/// Looks ahead after an IF, since whoever takes the line apart copies its rest for each one.
bool has_too_many_ifs(std::string_view rest) {
  if (rest.size() < limits::nesting) return false;
  try {
    for (int count = 1; count <= limits::nesting; ++count) {
      const Head head = parse_head(rest);
      if (!equal_folded(head.verb, "IF")) return false;
      rest.remove_prefix(closing_end(rest, head.end));
    }
  } catch (const Error&) {
    return false;  // Reported when that IF is reached.
  }
  return true;
}

}  // namespace
}  // namespace head_grammar

Head parse_head(std::string_view statement) {
  if (statement.size() > limits::text_bytes)
    throw Error("TAE-LONGCMDLINE", fmt::format("the command is over {} bytes", limits::text_bytes));
  Head head;
  lexical::parse<head_grammar::Grammar, head_grammar::Action>(statement, 0, head);
  lexical::parse<head_grammar::FirstWord, head_grammar::Action>(statement, head.verb_begin, head);
  if (head.subcommand.empty() && statement.substr(head.end).starts_with('"')) {
    throw Error("TAE-FMTERR", "a quote in the command's name is not closed", head.end);
  }
  return head;
}

bool has_command_qualifiers(std::string_view statement, std::size_t start) {
  return trim(statement.substr(start)).starts_with('|');
}

std::size_t find_condition_end(std::string_view statement, std::size_t start) {
  const std::size_t end = head_grammar::closing_end(statement, start);
  if (head_grammar::has_too_many_ifs(statement.substr(end)))
    throw Error("TAE-MAXNEST", fmt::format("this line holds more than {} IFs", limits::nesting));
  return end;
}

}  // namespace tae
