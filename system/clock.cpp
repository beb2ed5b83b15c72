#include "system/clock.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

namespace tae::sys {

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

void Backoff::sleep() {
  std::this_thread::sleep_for(std::chrono::milliseconds(next_ms_));
  next_ms_ = std::min(2 * next_ms_, longest_ms_);
}

}  // namespace tae::sys
