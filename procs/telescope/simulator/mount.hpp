#pragma once

#include "procs/telescope/simulator/sky.hpp"

namespace tae::telescope {

/// Two axes that move at once, each at a steady rate. The azimuth axis turns without end.
struct Mount {
  double horizon = 0;        ///< The lowest altitude that it can point to.
  double altitude_rate = 0;  ///< Degrees a minute.
  double azimuth_rate = 0;
};

/// How long the slower axis takes, in hours. Throws TEL-HORIZON if `to` is below the horizon.
double slew_time(const Mount& mount, Pointing from, Pointing to);

}  // namespace tae::telescope
