#pragma once

namespace tae::sys {

/// Since 1970.
double seconds_now();

/// Sleeps a little longer each time, from a millisecond up to a limit.
class Backoff {
 public:
  explicit Backoff(int longest_ms = 50) : longest_ms_(longest_ms) {}
  void sleep();

 private:
  int longest_ms_;
  int next_ms_ = 1;
};

}  // namespace tae::sys
