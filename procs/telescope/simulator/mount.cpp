#include "procs/telescope/simulator/mount.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "globals/error.hpp"

namespace tae::telescope {

double slew_time(const Mount& mount, Pointing from, Pointing to) {
  if (to.altitude < mount.horizon) {
    throw Error("TEL-HORIZON",
                fmt::format("cannot slew to an altitude of {:g} degrees; the horizon limit is {:g}",
                            to.altitude, mount.horizon));
  }
  const double climb = std::abs(to.altitude - from.altitude);
  const double shorter_way_round = std::abs(std::remainder(to.azimuth - from.azimuth, 360));
  return std::max(climb / mount.altitude_rate, shorter_way_round / mount.azimuth_rate) / 60;
}

}  // namespace tae::telescope
