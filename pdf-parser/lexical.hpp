#pragma once

// The rules that TCL's grammars share. Only this folder's .cpp files include it.

#include <string>
#include <string_view>
#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>
#include <tao/pegtl/rules.hpp>

namespace tae::lexical {

namespace peg = tao::pegtl;

// clang-format off
struct Blank : peg::ranges<'\0', ' ', '\x7f'> {};
struct Blanks : peg::star<Blank> {};
struct Comma : peg::seq<Blanks, peg::one<','>, Blanks> {};

struct NameStart : peg::ranges<'a', 'z', 'A', 'Z', '_', '_', '$'> {};
struct NamePart : peg::sor<NameStart, peg::digit> {};
struct Word : peg::plus<NamePart> {};
/// The dots name qualifiers.
struct DottedName : peg::seq<NameStart, peg::star<peg::sor<NamePart, peg::one<'.'>>>> {};
struct Token : peg::sor<DottedName, Word> {};

struct Quote : peg::one<'"'> {};
struct Quoted : peg::seq<Quote, peg::star<peg::sor<peg::two<'"'>, peg::not_one<'"'>>>, Quote> {};
// clang-format on

using Input = peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*>;

/// Matches `Rule` against `text` from `start` on. Actions see offsets into the whole text.
template <class Rule, template <class> class Action = peg::nothing, class... States>
bool parse(std::string_view text, std::size_t start, States&... states) {
  Input input(text.data(), text.size(), "");
  input.bump_in_this_line(start);
  return peg::parse<Rule, Action>(input, states...);
}

template <class ActionInput>
std::size_t offset_of(const ActionInput& matched) {
  return static_cast<std::size_t>(matched.begin() - matched.input().begin());
}

template <class ActionInput>
std::size_t offset_after(const ActionInput& matched) {
  return offset_of(matched) + matched.size();
}

/// Joins the quoted and unquoted pieces of `text`; within quotes, `""` stands for one.
inline std::string unquoted(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  bool inside = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '"') {
      result += text[i];
    } else if (inside && text.substr(i).starts_with("\"\"")) {
      result += text[i++];
    } else {
      inside = !inside;
    }
  }
  return result;
}

}  // namespace tae::lexical
