#include "languages/spp/reading/parser.hpp"

#include "languages/spp/reading/grammar.hpp"

namespace tae::spp {
namespace grammar {

std::size_t leading_word(std::string_view text, std::string_view words, bool in_any_case) {
  if (text.empty()) return 0;
  const char first = in_any_case ? lower(text.front()) : text.front();
  for (std::size_t at = words.find(first); at != std::string_view::npos;
       at = words.find(first, at + 1)) {
    if (at > 0 && words[at - 1] != ' ') continue;
    const std::string_view word = words.substr(at, words.find(' ', at) - at);
    const std::string_view start = text.substr(0, word.size());
    if (in_any_case ? !equal_folded(start, word) : start != word) continue;
    if (!is_name_part(word.back()) || text.size() == word.size() ||
        !is_name_part(text[word.size()]))
      return word.size();
  }
  return 0;
}

bool CountsOperator::holds(State& state, std::string_view rest) {
  if (++state.operators < limits::expression_depth) return true;
  throw Error("SPP-LIMIT",
              "an expression must have fewer than " + std::to_string(limits::expression_depth) +
                  " operators",
              state.offset_of(rest));
}

void report_broken(State& state, std::string_view expected) {
  const std::string_view broken = state.nodes.back().text;
  state.is_damaged = true;
  if (broken.find(reported_mark) != std::string_view::npos) return;
  state.faults.push_back(
      explain_syntax(state.text, state.offset_of(broken),
                     state.offset_of({std::max(state.farthest, broken.data()), 0}), expected));
}

void report_structure(State& state, std::string_view at, std::string_view why) {
  if (!std::exchange(state.is_damaged, true))
    state.faults.emplace_back("SPP-SYNTAX", std::string(why), state.offset_of(at));
}

}  // namespace grammar

namespace {

/// A broken parameter or case label is no name or expression, so it leaves the tree.
void remove_broken_items(Syntax& node) {
  const auto clear_if_broken = [](Syntax& list) {
    if (list.size() == 1 && list[0].kind == Kind::broken) list.children.clear();
  };
  if (node.kind == Kind::procedure) clear_if_broken(node.children[2]);
  const auto has_broken_label = [](const Syntax& child) {
    return child.kind == Kind::choice && child[0].size() == 1 && child[0][0].kind == Kind::broken;
  };
  std::erase_if(node.children, has_broken_label);
  for (Syntax& child : node.children) remove_broken_items(child);
}

}  // namespace

std::vector<Syntax> parse_parts(std::string_view text, std::vector<Error>& faults) {
  std::vector<Syntax> parts;
  bool has_task = false;
  std::size_t offset = 0;
  while ((offset = text.find_first_not_of(" \n;", offset)) != std::string_view::npos) {
    grammar::State state;
    state.text = text;
    try {
      syntax::parse<grammar::Part>(text, offset, state);
      Syntax& part = state.nodes.front();
      if (state.is_damaged) remove_broken_items(part);
      if (part.kind == Kind::task && std::exchange(has_task, true)) {
        state.faults.emplace_back(
            "SPP-SYNTAX", "a file has one task statement; list all its tasks there, with commas",
            state.offset_of(part.text));
      } else if (part.kind != Kind::broken) {
        parts.push_back(std::move(part));
      }
    } catch (const Error& too_deep) {
      state.faults.emplace_back("SPP-LIMIT", too_deep.text(), too_deep.offset());
      offset = *too_deep.offset();
      state.is_in_condition = false;
      syntax::parse<grammar::UpToNextPart>(text, offset, state);
    }
    std::ranges::move(state.faults, std::back_inserter(faults));
  }
  return parts;
}

}  // namespace tae::spp
