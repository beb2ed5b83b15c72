#pragma once

#include <chrono>
#include <string>

#include "languages/observing/program.hpp"

namespace tae::observing {

/// The real time, or a simulated one that moves only when it is told to.
class Clock {
 public:
  static Clock real();
  /// `start` is UTC, as `1985-10-30T02:00:00`; empty for the present second. Throws OBS-CLOCK.
  static Clock simulated(const std::string& start);

  /// `longitude` is in arcseconds, east positive.
  [[nodiscard]] Number read(ClockPart part, double longitude) const;

  [[nodiscard]] bool is_simulated() const { return is_simulated_; }
  void advance(int seconds) { simulated_seconds_ += seconds; }

 private:
  bool is_simulated_ = false;
  double simulated_start_ = 0;  // Seconds since 1970.
  double simulated_seconds_ = 0;
  std::chrono::steady_clock::time_point real_start_ = std::chrono::steady_clock::now();
};

}  // namespace tae::observing
