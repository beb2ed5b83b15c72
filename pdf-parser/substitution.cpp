#include "pdf-parser/substitution.hpp"

#include <utility>

#include "pdf-parser/lexical.hpp"

namespace tae {
namespace substitution_grammar {
namespace {

using namespace lexical;

// clang-format off
struct Ampersand : peg::one<'&'> {};
struct Plain : peg::plus<peg::not_one<'&'>> {};
struct Doubled : peg::two<'&'> {};
struct QuotedName : peg::seq<Quote, peg::star<peg::not_one<'"'>>, Quote> {};
struct Reference : peg::seq<Ampersand, peg::sor<Token, QuotedName>> {};
struct Unclosed : peg::seq<Ampersand, Quote, peg::star<peg::any>> {};
/// The blanks after a lone `&` shrink, as in the original.
struct BeforeComma : peg::seq<Ampersand, Comma> {};
struct BeforeBlanks : peg::seq<Ampersand, peg::plus<Blank>> {};
struct Lone : Ampersand {};
struct Grammar
    : peg::star<peg::sor<Plain, Doubled, Reference, Unclosed, BeforeComma, BeforeBlanks, Lone>> {};
// clang-format on

template <char... Characters>
struct Emit {
  static void apply0(Template& result) { result.tail += {Characters...}; }
};

template <class Rule>
struct Action {};
template <>
struct Action<Doubled> : Emit<'&'> {};
template <>
struct Action<Lone> : Emit<'&'> {};
template <>
struct Action<BeforeComma> : Emit<'&', ','> {};
template <>
struct Action<BeforeBlanks> : Emit<'&', ' '> {};

template <>
struct Action<Plain> {
  static void apply(const auto& matched, Template& result) { result.tail += matched.string_view(); }
};

template <>
struct Action<Reference> {
  static void apply(const auto& matched, Template& result) {
    std::string name = unquoted(matched.string_view().substr(1));
    if (name.ends_with('.')) name.pop_back();
    result.holes.push_back({std::exchange(result.tail, {}), std::move(name), offset_of(matched)});
  }
};

template <>
struct Action<Unclosed> {
  static void apply(const auto& matched, Template& result) {
    result.fault = Error("TAE-INVSUBNAME",
                         "&\" starts a variable's name, which has no closing quote; write && for "
                         "an ampersand",
                         offset_of(matched));
  }
};

}  // namespace
}  // namespace substitution_grammar

Template parse_template(std::string_view statement) {
  Template result;
  lexical::parse<substitution_grammar::Grammar, substitution_grammar::Action>(statement, 0, result);
  return result;
}

std::optional<std::string> mark::marked_text(const Template& pattern) {
  if (pattern.holes.size() > most || pattern.tail.find(lead) != std::string::npos)
    return std::nullopt;
  std::string text;
  unsigned number = 0x80;
  for (const Template::Hole& each : pattern.holes) {
    if (each.before.find(lead) != std::string::npos) return std::nullopt;
    text += each.before;
    text += {lead, static_cast<char>(number++)};
  }
  return text + pattern.tail;
}

void mark::append_filled(std::string& text, std::string_view marked,
                         std::span<const std::string> fillings) {
  while (marked.size() >= size) {
    const auto at = static_cast<std::size_t>(std::ranges::find(marked, lead) - marked.begin());
    if (at + size > marked.size()) break;
    if (at > 0) text.append(marked.substr(0, at));
    text += fillings[hole(marked.substr(at))];
    marked.remove_prefix(at + size);
  }
  if (!marked.empty()) text.append(marked);
}

}  // namespace tae
