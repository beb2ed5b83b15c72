#pragma once

#include <string>

namespace tae::cl {

struct Machine;

/// Adds a line to `logfile` if `keeplog` is on. The time is noted where logging starts and ends.
void add_to_log(Machine& machine, const std::string& line);
void end_log(Machine& machine);
/// As `time` prints it.
std::string time_and_date();

}  // namespace tae::cl
