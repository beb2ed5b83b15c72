#include "languages/cl/machine/command_log.hpp"

#include <chrono>
#include <utility>

#include "languages/cl/machine/machine.hpp"
#include "system/local_time.hpp"

namespace tae::cl {
namespace {

void append_log_line(const std::string& path, const std::string& line) {
  sys::write_all(sys::open_for_writing(path, true).get(), line + '\n');
}

}  // namespace

std::string time_and_date() {
  return sys::local_time(std::chrono::system_clock::now(), "%a %T %d-%b-%Y");
}

void add_to_log(Machine& machine, const std::string& line) {
  if (machine.variables.find("keeplog")->value.number == 0) return end_log(machine);
  const std::string path =
      machine.environment().host_path(machine.variables.find("logfile")->value.text);
  if (machine.open_log.empty()) append_log_line(path, "\n# LOGIN " + time_and_date());
  machine.open_log = path;
  append_log_line(path, line);
}

void end_log(Machine& machine) {
  if (!machine.open_log.empty())
    append_log_line(std::exchange(machine.open_log, {}), "# Logout " + time_and_date());
}

}  // namespace tae::cl
