#pragma once

#include <vector>

#include "globals/error.hpp"
#include "languages/observing/program.hpp"

namespace tae::observing {

/// The first use of each variable to which no statement gives a value.
std::vector<Error> unassigned_variables(const Program& program);

}  // namespace tae::observing
