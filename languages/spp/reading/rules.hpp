#pragma once

// The rules that grammar.hpp needs beyond PEGTL's: words, trees of operators, and faults.

#include <algorithm>
#include <array>
#include <string>

#include "globals/text.hpp"
#include "languages/common/tree_building.hpp"
#include "languages/spp/reading/parser.hpp"
#include "languages/spp/reading/sources.hpp"

namespace tae::spp::grammar {

using namespace syntax;

struct State : Tree<Kind> {
  std::string_view text;
  std::vector<Error> faults;
  bool is_damaged = false;       ///< This procedure has a fault, so its structure is in doubt.
  bool is_in_condition = false;  ///< There the end of a line is a blank.
  int operators = 0;             ///< In this expression.

  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text.data());
  }
};

template <std::size_t Size>
struct Letters {
  // NOLINTNEXTLINE(google-explicit-constructor): a literal must convert, as a template's argument.
  constexpr Letters(const char (&literal)[Size]) { std::copy_n(literal, Size, all.begin()); }
  [[nodiscard]] constexpr std::string_view view() const { return {all.data(), Size - 1}; }
  std::array<char, Size> all{};
};

/// The length of the first of the blank-separated `words` that starts `text`, or 0. A word that
/// ends in a letter must not be the start of a longer name.
std::size_t leading_word(std::string_view text, std::string_view words, bool in_any_case);

/// One of some words or signs, which blanks separate.
template <Letters Choices, bool InAnyCase = false>
struct Spelled {
  using rule_t = Spelled;
  using subs_t = peg::empty_list;

  template <class Input>
  static bool match(Input& input) {
    const std::size_t length =
        leading_word({input.current(), input.size()}, Choices.view(), InAnyCase);
    input.bump_in_this_line(length);
    return length > 0;
  }
};

/// Matches `Rule` with the ends of lines taken as blanks.
template <class Rule>
struct OverLines {
  using rule_t = OverLines;
  using subs_t = peg::type_list<Rule>;

  template <peg::apply_mode Apply, peg::rewind_mode Rewind, template <class...> class Action,
            template <class...> class Control, class Input>
  static bool match(Input& input, State& state) {
    state.is_in_condition = true;
    const bool matches =
        Control<Rule>::template match<Apply, Rewind, Action, Control>(input, state);
    state.is_in_condition = false;
    return matches;
  }
};

struct IsInCondition {
  static bool holds(const State& state, std::string_view /*rest*/) { return state.is_in_condition; }
};

struct IsDamaged {
  static bool holds(const State& state, std::string_view /*rest*/) { return state.is_damaged; }
};

/// Makes the last nodes the children of a new one, so that no operand is parsed twice.
template <Kind Parent, std::size_t Count>
struct Joins {
  static bool holds(State& state, std::string_view /*rest*/) {
    const std::size_t first = state.nodes.size() - Count;
    state.gather(Parent, first, {state.nodes[first].text.begin(), state.nodes.back().text.end()});
    return true;
  }
};

struct MakesPairComplex {
  static bool holds(State& state, std::string_view /*rest*/) {
    if (state.nodes.back().size() == 2) state.nodes.back().kind = Kind::complex;
    return true;
  }
};

struct StartsExpression {
  static bool holds(State& state, std::string_view /*rest*/) {
    state.operators = 0;
    return true;
  }
};

struct CountsOperator {
  static bool holds(State& state, std::string_view rest);
};

/// From here on, the farthest failure is this statement's.
struct StartsStatement {
  static bool holds(State& state, std::string_view rest) {
    state.farthest = rest.data();
    return true;
  }
};

/// Reports the last node, a broken statement that should have been `expected`.
void report_broken(State& state, std::string_view expected);
/// Reports a fault of structure, unless an earlier fault may have caused it.
void report_structure(State& state, std::string_view at, std::string_view why);

template <Letters Expected>
struct ReportsBroken {
  static bool holds(State& state, std::string_view /*rest*/) {
    report_broken(state, Expected.view());
    return true;
  }
};

template <Letters Why>
struct ReportsHere {
  static bool holds(State& state, std::string_view rest) {
    report_structure(state, rest, Why.view());
    return true;
  }
};

/// Reports the last node if it is a block that did not reach its `}`.
struct ReportsUnclosed {
  static bool holds(State& state, std::string_view /*rest*/) {
    report_structure(state, state.nodes.back().text, "this { is never closed by a }");
    return true;
  }
};

}  // namespace tae::spp::grammar
