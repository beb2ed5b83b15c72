#include "tm/session/usage.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <array>
#include <ctime>

#include "system/local_time.hpp"

namespace tae {
namespace {

std::chrono::microseconds duration_of(timeval time) {
  return std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_usec);
}

std::string stopwatch(std::chrono::nanoseconds span) {
  const auto hundredths = span / std::chrono::milliseconds(10);
  return fmt::format("{:02}:{:02}:{:02}.{:02}", hundredths / 360'000, hundredths / 6000 % 60,
                     hundredths / 100 % 60, hundredths % 100);
}

}  // namespace

Usage::Reading Usage::read() {
  Reading reading{std::chrono::system_clock::now()};
  for (const int whose : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage used{};
    getrusage(whose, &used);
    reading.user += duration_of(used.ru_utime);
    reading.system += duration_of(used.ru_stime);
  }
  return reading;
}

void Usage::note_proc(const std::string& name, const Reading& start) {
  proc_ = name;
  proc_start_ = start;
  proc_end_ = read();
}

std::vector<std::string> Usage::table() const {
  const Reading now = read();
  const auto row = [&](std::string_view title, auto Reading::* field) {
    return fmt::format("{}\t\t{}\t{}", title, stopwatch(now.*field - session_start_.*field),
                       stopwatch(proc_end_.*field - proc_start_.*field));
  };
  return {"",
          fmt::format("Statistic\t\tSession\t\tLast Proc ({})", proc_),
          "---------\t\t-------\t\t---------",
          "Proc Start Time\t\t\t\t" +
              (proc_.empty() ? "" : sys::local_time(proc_start_.clock, "%a %b %e %T %Y")),
          row("System CPU Time", &Reading::system),
          row("User CPU Time", &Reading::user),
          row("Connect Time", &Reading::clock),
          ""};
}

}  // namespace tae
