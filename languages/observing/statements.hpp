#pragma once

#include <optional>

#include "languages/observing/scope.hpp"

namespace tae::observing {

/// Compiles a statement that is complete on its line. Nothing if it has no effect when run.
std::optional<Statement> compile_simple(Scope& scope, const Syntax& line);

/// The parts of a `for`, which runs as the `while` that the language defines it to be.
struct Counting {
  Statement start;
  Expression test;
  Statement step;
};
Counting compile_for(Scope& scope, const Syntax& line);

}  // namespace tae::observing
