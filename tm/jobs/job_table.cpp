#include "tm/jobs/job_table.hpp"

#include <fmt/core.h>

#include <utility>
#include "globals/text.hpp"
#include "pdf-parser/help_text.hpp"
#include "system/clock.hpp"
#include "system/local_time.hpp"

namespace tae::jobs {

std::string running_time(const Job& job) {
  if (job.started == 0 || job.state == State::lost) return "";
  const auto seconds = static_cast<long>(
      std::max((is_over(job.state) ? job.ended : sys::seconds_now()) - job.started, 0.0));
  if (seconds < 3600) return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
  return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string remark_on(const Job& job) {
  if (!job.detail.empty() || job.state != State::failed) return job.detail;
  // USH leaves a wait status in `$SKEY`, which would mean nothing alone.
  return job.skey.find('-') != std::string::npos
             ? job.skey
             : fmt::format("$SFI={} $SKEY={}", job.sfi, in_quotes(job.skey));
}

std::vector<std::string> job_table(std::span<const Job> jobs) {
  constexpr std::string_view row = "{:>5}  {:<9}  {:<5}  {:<16}  {:>8}  {}";
  std::vector<std::string> lines{
      fmt::format(row, "ID", "STATE", "ON", "SUBMITTED", "TIME", "COMMAND")};
  for (const Job& job : jobs) {
    const std::chrono::system_clock::time_point submitted(
        std::chrono::seconds(static_cast<long>(job.submitted)));
    const std::string remark = remark_on(job);
    std::string what = shortened(job.command, 100) + (remark.empty() ? "" : " (" + remark + ')');
    if (!job.ticket.id.empty()) what += fmt::format(" [Slurm {}]", job.ticket.id);
    lines.push_back(fmt::format(row, job.id, name_of(job.state), job.placement.backend,
                                sys::local_time(submitted, "%F %R"), running_time(job),
                                printable(on_one_line(what))));
  }
  return lines;
}

std::string Hindrances::news_of(const Job& job) {
  const auto mentions = [&](const char* words) {
    return job.detail.find(words) != std::string::npos;
  };
  const bool is_hindered =
      !is_over(job.state) &&
      (mentions("as last known") ||
       (mentions("Slurm: ") && (mentions("Limit") || mentions("Invalid") || mentions("PerJob"))));
  const std::string hindrance = is_hindered ? job.detail : "";
  if (std::exchange(told_, hindrance) == hindrance || !is_hindered) return "";
  return printable(fmt::format("tae: job {} is {} ({})\n", job.id, name_of(job.state), hindrance));
}

}  // namespace tae::jobs
