#pragma once

// Makes a PEGTL grammar build a tree of `Node`s, with no actions. Only grammars include it.

#include <algorithm>
#include <iterator>
#include <string>
#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>
#include <tao/pegtl/rules.hpp>
#include <type_traits>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "languages/common/syntax_tree.hpp"

namespace tae::syntax {

namespace peg = tao::pegtl;

/// Of the arguments of a call, the statements of a block, and any other row of nodes.
inline constexpr std::size_t most_in_a_row = 200'000;

/// A sequence that leaves a node, whose children are the nodes left within it.
template <auto Kind, class... Rules>
struct Keep : peg::seq<Rules...> {
  static constexpr auto node_kind = Kind;
};

/// A rule that calls `Test::holds(state, rest of the input)`, and consumes nothing.
template <class Test>
struct When {
  using rule_t = When;
  using subs_t = peg::empty_list;

  template <peg::apply_mode, peg::rewind_mode, template <class...> class, template <class...> class,
            class Input, class State>
  static bool match(Input& input, State& state) {
    return Test::holds(state, std::string_view(input.current(), input.size()));
  }
};

/// The state of a parse. A grammar may derive from it.
template <class Kind>
struct Tree {
  std::vector<Node<Kind>> nodes;
  const char* farthest = nullptr;  ///< Where the longest attempt failed.
  int depth = 0;

  void gather(Kind kind, std::size_t first, std::string_view text) {
    const auto begin = nodes.begin() + static_cast<std::ptrdiff_t>(first);
    Node<Kind> node{
        kind, text, {std::make_move_iterator(begin), std::make_move_iterator(nodes.end())}};
    nodes.resize(first);
    nodes.push_back(std::move(node));
  }
};

[[noreturn]] inline void refuse_depth(std::size_t offset) {
  throw Error(
      "TAE-MAXNEST",
      "blocks or parentheses are nested more than " + std::to_string(limits::nesting) + " deep",
      offset);
}

[[noreturn]] inline void refuse_row(std::size_t offset) {
  throw Error("TAE-LONGCMDLINE",
              "a statement or block has more than " + std::to_string(most_in_a_row) + " parts",
              offset);
}

template <class Rule>
struct Building : peg::normal<Rule> {
  template <peg::apply_mode Apply, peg::rewind_mode Rewind, template <class...> class Action,
            template <class...> class Control, class Input, class State>
  static bool match(Input& input, State& tree) {
    constexpr bool is_kept = requires { Rule::node_kind; };
    const char* const begin = input.current();
    const std::size_t first = tree.nodes.size();
    if (is_kept && ++tree.depth > 3 * limits::nesting) refuse_depth(input.byte());
    if (is_kept && first > most_in_a_row) refuse_row(input.byte());
    const bool matches = peg::match<Rule, Apply, Rewind, Action, Control>(input, tree);
    if constexpr (is_kept) {
      --tree.depth;
      if (matches && Apply == peg::apply_mode::action)
        tree.gather(Rule::node_kind, first, {begin, input.current()});
    }
    if constexpr (std::is_same_v<typename Rule::subs_t, peg::empty_list>) {
      if (!matches && Apply == peg::apply_mode::action)
        tree.farthest = std::max(tree.farthest, begin);
    } else if (!matches && tree.nodes.size() > first) {
      tree.nodes.resize(first);
    }
    return matches;
  }
};

/// Matches `Rule` at `offset`, which it moves past the match, or to where the match failed.
template <class Rule, class State>
bool parse(std::string_view text, std::size_t& offset, State& tree) {
  peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*> input(text.data(),
                                                                               text.size(), "");
  input.bump_in_this_line(offset);
  tree.farthest = input.current();
  const bool matches = peg::parse<Rule, peg::nothing, Building>(input, tree);
  offset = static_cast<std::size_t>((matches ? input.current() : tree.farthest) - text.data());
  return matches;
}

}  // namespace tae::syntax
