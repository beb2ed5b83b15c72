#pragma once

// The tree that the grammar builds.

#include <cstdint>

#include "languages/common/syntax_tree.hpp"

namespace tae::cl {

namespace grammar {
// clang-format off
enum class Kind : std::uint8_t {
  name, number, string, word, sign, group, expression, call, variable, range,
  named, flag, redirection, gap, listed_arguments, command, pipeline, background, host_command,
  assignment, immediate, block, branch, on_error, while_loop, for_loop, selection, choice, label, jump,
  leave_loop, next_round, leave_task,
  declaration, declared, dimensions, repeat, options, option, header
};
// clang-format on
}  // namespace grammar

using Part = grammar::Kind;
using Syntax = syntax::Node<Part>;

}  // namespace tae::cl
