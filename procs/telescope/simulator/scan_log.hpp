#pragma once

#include <string>

#include "procs/telescope/simulator/sky.hpp"

namespace tae::telescope {

struct Scan {
  std::string source;
  Instant end;
  double duration = 0;
  Pointing pointing;  ///< At the end.
};

/// Adds a row to a CSV file, which is created if need be, and returns once the row is on the disk.
/// Writers take turns. Throws TEL-LOG, leaving the file as it was, if it is not a scan log or
/// cannot be written.
void log_scan(const std::string& path, const Scan& scan);

}  // namespace tae::telescope
