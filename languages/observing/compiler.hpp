#pragma once

#include <string_view>
#include <vector>

#include "globals/error.hpp"
#include "languages/observing/program.hpp"

namespace tae::observing {

/// Fills an empty program, and gives every fault. It may be run only if there is none.
std::vector<Error> compile(std::string_view text, Program& program);

}  // namespace tae::observing
