#pragma once

#include <ctime>

#include "libtae/program.hpp"
#include "procs/telescope/simulator/sky.hpp"

namespace tae::telescope {

/// The parameters DATE and UTC, or the present if both are null. Throws TEL-TIME if only one is.
Instant instant_given_to(const Program& program);

/// To the nearest second.
std::time_t unix_time(Instant when);

}  // namespace tae::telescope
