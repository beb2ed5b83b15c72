#pragma once

#include <vector>

#include "globals/arguments.hpp"
#include "tm/cli/command.hpp"
#include "tm/tcl/call.hpp"

namespace tae::cli {

/// `others`, and the flags that stand for an observing program's parameters CLOCK and START.
std::vector<Flag> with_clock_flags(std::vector<Flag> others);
/// The words after the proc's name, and those flags. Throws UsageError if the proc has no such
/// parameter.
Arguments arguments_for(Call& call, const Invocation& invocation);

}  // namespace tae::cli
