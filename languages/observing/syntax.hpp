#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "globals/error.hpp"
#include "languages/common/syntax_tree.hpp"

namespace tae::observing {

// clang-format off
enum class Kind : std::uint8_t {
  // The parts of statements.
  name, string, null, constant, bits, sign, digits, exponent, mark, word,
  expression, group, denial, unary, reference, list, declared, item, repetition,
  // The lines that open, divide and close blocks.
  system, program, procedure, function, end_system, end_program, end_procedure, end_function,
  if_line, elseif_line, else_line, end_if, while_line, end_while, repeat_line, until_line,
  for_line, end_for, defaults, entry, end_defaults,
  // Other statements.
  variables, external_variables, external_procedure, set, assignment, set_assignment, call,
  catalog, pause, resume, show, leave_loop, leave_block,
  broken  ///< A statement with a syntax error.
};
// clang-format on

using Syntax = syntax::Node<Kind>;

/// The statements of a file in one row. One that has a syntax error is added to `faults`; if it
/// opens or divides a block it keeps its kind, and has the single child `broken`.
std::vector<Syntax> parse_statements(std::string_view text, std::vector<Error>& faults);

bool is_keyword(std::string_view word);

inline bool is_broken(const Syntax& line) {
  return line.size() > 0 && line[0].kind == Kind::broken;
}

}  // namespace tae::observing
