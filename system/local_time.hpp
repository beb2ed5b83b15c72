#pragma once

#include <chrono>
#include <string>

namespace tae::sys {

/// `format` is that of `strftime`.
std::string local_time(std::chrono::system_clock::time_point time, const char* format);

}  // namespace tae::sys
