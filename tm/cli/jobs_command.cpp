#include <fmt/core.h>

#include <array>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/logon.hpp"
#include "tm/cli/monitor.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/placement_flags.hpp"
#include "tm/jobs/job_session.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/supervisor.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/screens/session_jobs.hpp"
#include "tm/sweep/sweep_job.hpp"

namespace tae::cli {
namespace {

using jobs::Job;
using jobs::Jobs;

/// The word `list` may be left out.
bool starts_with_id(const Invocation& invocation) {
  return !invocation.operands.empty() && parse_integer(invocation.operands.front());
}

std::vector<int> ids_in(const Invocation& invocation, bool required = true) {
  std::vector<int> ids;
  for (std::size_t i = starts_with_id(invocation) ? 0 : 1; i < invocation.operands.size(); ++i)
    ids.push_back(count_in(invocation.operands[i], "a job's id"));
  if (ids.empty() && required)
    throw UsageError(fmt::format("tae jobs {} needs the id of a job", invocation.operands.front()));
  return ids;
}

int list_jobs(const Invocation& invocation) {
  std::vector<Job> listed;
  for (const int id : ids_in(invocation, false)) listed.push_back(Jobs().load(id));
  if (listed.empty()) listed = Jobs().list();
  if (invocation.has("--json")) {
    std::vector<std::string> records;
    for (const Job& job : listed) records.push_back(to_json(job));
    print('[' + join(records, ",\n") + "]\n");
  } else {
    print(join(job_table(listed), "\n") + '\n');
  }
  return exit_success;
}

int show_logs(const Invocation& invocation) {
  for (const int id : ids_in(invocation)) {
    const std::string log = Jobs().load(id).log;
    sys::Descriptor file;
    const auto print_more = [&](const Job& /*job*/) {
      if (!file && sys::stamp_of(log)) file = sys::open_for_reading(log);
      std::array<char, 1U << 16U> bytes{};
      while (const std::size_t size =
                 file ? sys::read_up_to(file.get(), bytes.data(), bytes.size()) : 0)
        print({bytes.data(), size});
      return !invocation.has("--follow");
    };
    print_more(Jobs().wait(id, print_more));
  }
  return exit_success;
}

int wait_for_jobs(const Invocation& invocation) {
  int status = exit_success;
  for (const int id : ids_in(invocation)) {
    const Job job = Jobs().wait(id);
    if (job.state == jobs::State::succeeded) continue;
    const std::string remark = remark_on(job);
    std::fputs(printable(fmt::format("tae: job {} ({}): {}{}{}\n", id, job.name, name_of(job.state),
                                     remark.empty() ? "" : ": ", remark))
                   .c_str(),
               stderr);
    status = exit_failure;
  }
  return status;
}

int cancel_jobs(const Invocation& invocation) {
  for (const int id : ids_in(invocation)) Jobs().cancel(id);
  for (const int id : ids_in(invocation)) Jobs().wait(id);
  return exit_success;
}

int resume_jobs(const Invocation& invocation) {
  for (const int id : ids_in(invocation)) Jobs().resume(id);
  return exit_success;
}

int retry_jobs(const Invocation& invocation) {
  for (const int id : ids_in(invocation)) Jobs().retry(id);
  return exit_success;
}

int remove_jobs(const Invocation& invocation) {
  for (const int id : ids_in(invocation, !invocation.has("--finished"))) Jobs().remove(id);
  if (!invocation.has("--finished")) return exit_success;
  for (const Job& job : Jobs().list()) {
    if (is_over(job.state)) Jobs().remove(job.id);
  }
  return exit_success;
}

int open_jobs_screen(const Invocation& invocation) {
  const std::vector<int> ids = ids_in(invocation, false);
  return with_session(settings_for(invocation), [&](Session& session) {
    require_terminal("tae jobs watch", "tae jobs lists them, and tae jobs log -f follows a log");
    const SessionHost gives_terminal_back(session);
    watch_jobs(session, ids.empty() ? 0 : Jobs().load(ids.front()).id);
  });
}

Settings settings_of(const Job& job) {
  Settings settings = settings_for({});
  settings.libraries = job.origin.libraries;
  settings.conventions.original_rules = job.origin.original_rules;
  return settings;
}

int work_on(const Job& job) {
  const Settings settings = settings_of(job);
  if (job.kind == jobs::Kind::sweep) {
    return with_session(settings, [&](Session& session) {
      sweep::run_sweep(session, settings, jobs::Store(), job);
    });
  }
  int status = exit_failure;
  with_session(settings, [&](Session& session) {
    const LocalLogon local = job.origin.trusts_folder ? LocalLogon::always : LocalLogon::if_allowed;
    run_job(session, jobs::Store(), job, [&] { log_on(session, local); });
    if (session.sfi() > 0) status = exit_success;
    session.reset_status();
    if (!session.modes().logging_off) log_off(session);
  });
  return status;
}

/// Not for users: a back end starts this with the job's id, and perhaps the descriptor of its lock.
int supervise_job(const Invocation& invocation) {
  const std::vector<int> numbers = ids_in(invocation);
  return supervise(jobs::Store(), numbers.front(),
                   numbers.size() > 1 ? std::optional(numbers[1]) : std::nullopt, work_on);
}

/// Not for users: each task of a sweep's job array starts this with the job's id and round, and the
/// number of tasks.
int run_share_of_sweep(const Invocation& invocation) {
  const std::vector<int> numbers = ids_in(invocation);
  const Job job = Jobs().load(numbers.front());
  const Settings settings = settings_of(job);
  return with_session(settings, [&](Session& session) {
    sweep::run_share(session, settings, jobs::Store(), job, numbers.at(1), numbers.at(2));
  });
}

int act_on_jobs(const Invocation& invocation) {
  static constexpr std::array<std::pair<std::string_view, int (*)(const Invocation&)>, 10> actions{
      {{"list", list_jobs},
       {"watch", open_jobs_screen},
       {"log", show_logs},
       {"wait", wait_for_jobs},
       {"cancel", cancel_jobs},
       {"resume", resume_jobs},
       {"retry", retry_jobs},
       {"remove", remove_jobs},
       {"share", run_share_of_sweep},
       {"supervise", supervise_job}}};
  if (invocation.operands.empty() || starts_with_id(invocation)) return list_jobs(invocation);
  for (const auto& [name, act] : actions) {
    if (name == invocation.operands.front()) return act(invocation);
  }
  throw UsageError(fmt::format(
      "tae jobs cannot {}; allowed: list, watch, log, wait, resume, cancel, retry, remove",
      shortened(invocation.operands.front())));
}

}  // namespace

Command jobs_command() {
  return {.name = "jobs",
          .summary = "List jobs and sweeps; follow, wait for, resume, cancel, retry or remove them",
          .operands = "[list|watch|log|wait|resume|cancel|retry|remove] [ID...]",
          .max_operands = Command::any_number,
          .flags = {{"--json", "", "List for programs"},
                    {"--follow", "", "Go on printing a log until its job ends", "-f"},
                    {"--finished", "", "Remove every job that is over"}},
          .run = act_on_jobs};
}

}  // namespace tae::cli
