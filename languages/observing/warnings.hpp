#pragma once

#include <vector>

#include "globals/error.hpp"
#include "languages/observing/observing.hpp"
#include "languages/observing/program.hpp"

namespace tae::observing {

/// What would stop the program later: keys in no catalogue, and procs that are missing or unfit.
std::vector<Error> foreseeable_faults(const Program& program, const FindInterface& find);

}  // namespace tae::observing
