#include "languages/common/sexagesimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tae {

Sexagesimal::Sexagesimal(double seconds, int decimals) {
  constexpr int most_decimals = 9;
  const int kept = std::min(decimals, most_decimals);
  const double scale = std::pow(10.0, kept);
  const double rest = std::fmod(seconds, 60);
  const double ticks = std::round(rest * scale);
  const bool carries = ticks >= 60 * scale;
  whole_minutes = std::round((seconds - rest) / 60) + (carries ? 1 : 0);
  seconds_text =
      fmt::format("{:0{}.{}f}", carries ? 0 : ticks / scale, kept > 0 ? kept + 3 : 2, kept);
  seconds_text.append(static_cast<std::size_t>(decimals - kept), '0');
}

double Sexagesimal::leading() const { return std::floor(whole_minutes / 60); }

std::string Sexagesimal::minutes_text() const {
  return fmt::format("{:02.0f}", std::fmod(whole_minutes, 60));
}

}  // namespace tae
