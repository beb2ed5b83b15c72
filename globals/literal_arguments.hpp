#pragma once

#include <span>
#include <string>

#include "globals/arguments.hpp"
#include "globals/variable.hpp"

namespace tae {

/// Makes arguments of shell words, `VALUE` or `NAME=VALUE`, with no quoting or substitution.
/// Only for a parameter that takes several values is `a,b` or `(a,b)` a list, and does repeating
/// the name add to it. `--` is null. Words that fit no parameter are left for binding to refuse.
Arguments literal_arguments(std::span<const std::string> words,
                            std::span<const Variable> parameters);

}  // namespace tae
