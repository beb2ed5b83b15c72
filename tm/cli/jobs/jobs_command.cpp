#include <fmt/core.h>

#include <array>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/jobs/placement_flags.hpp"
#include "tm/cli/logon.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/supervisor.hpp"
#include "tm/running/job_session.hpp"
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

/// Goes on past a job that cannot be acted on. Returns the exit status.
int for_each_job(std::span<const int> ids, const std::function<void(int)>& act) {
  int status = exit_success;
  for (const int id : ids) {
    try {
      act(id);
    } catch (const Error& fault) {
      std::fputs(printable(fmt::format("[{}] {}\n", fault.key(), fault.text())).c_str(), stderr);
      status = exit_failure;
    }
  }
  return status;
}

Job wait_and_tell(int id) {
  jobs::Hindrances hindrances;
  return Jobs().wait(id, [&](const Job& job) {
    std::fputs(hindrances.news_of(job).c_str(), stderr);
    return false;
  });
}

int list_jobs(const Invocation& invocation) {
  std::vector<Job> listed;
  const std::vector<int> ids = ids_in(invocation, false);
  const int status =
      for_each_job(ids, [&](int id) { listed.push_back(Jobs().load(id, listed.empty() ? 0 : 1)); });
  if (!ids.empty() && listed.empty()) return status;
  const auto last = invocation.value("--last");
  if (ids.empty())
    listed = Jobs().list(last ? static_cast<std::size_t>(count_in(*last, "--last")) : SIZE_MAX);
  if (invocation.has("--json")) {
    std::vector<std::string> records;
    for (const Job& job : listed) records.push_back(to_json(job));
    print('[' + join(records, ",\n") + "]\n");
  } else {
    print(join(job_table(listed), "\n") + '\n');
  }
  return status;
}

int show_logs(const Invocation& invocation) {
  return for_each_job(ids_in(invocation), [&](int id) {
    const std::string log = Jobs().load(id, 1).log;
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
  });
}

int wait_for_jobs(const Invocation& invocation) {
  int status = exit_success;
  const int faults = for_each_job(ids_in(invocation), [&](int id) {
    const Job job = wait_and_tell(id);
    if (job.state == jobs::State::succeeded) return;
    const std::string remark = remark_on(job);
    std::fputs(printable(fmt::format("tae: job {} ({}): {}{}{}\n", id, job.name, name_of(job.state),
                                     remark.empty() ? "" : ": ", remark))
                   .c_str(),
               stderr);
    status = exit_failure;
  });
  return std::max(status, faults);
}

int cancel_jobs(const Invocation& invocation) {
  std::vector<int> ending;
  const int status = for_each_job(ids_in(invocation), [&](int id) {
    Jobs().cancel(id);
    ending.push_back(id);
  });
  // The order stands in the store, so a cluster that does not answer need not be waited for.
  return std::max(status, for_each_job(ending, [](int id) {
                    const Job job = Jobs().wait(id, [](const Job& seen) {
                      return seen.placement.backend != "local" &&
                             seen.detail.starts_with("as last known");
                    });
                    if (!is_over(job.state))
                      throw Error("TAE-SLURM", fmt::format("job {} is told to end, but is {} ({})",
                                                           id, name_of(job.state), job.detail));
                  }));
}

int resume_jobs(const Invocation& invocation) {
  return for_each_job(ids_in(invocation), [](int id) { Jobs().resume(id); });
}

int retry_jobs(const Invocation& invocation) {
  return for_each_job(ids_in(invocation), [](int id) { Jobs().retry(id); });
}

int remove_jobs(const Invocation& invocation) {
  const int status = for_each_job(ids_in(invocation, !invocation.has("--finished")),
                                  [](int id) { Jobs().remove(id); });
  if (invocation.has("--finished")) Jobs().remove_finished();
  return status;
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
  const auto job = jobs::Store().read(numbers.front());
  if (job && job->round == numbers.at(1) && !is_over(job->state))
    sweep::run_share(monitor_assembly(), settings_of(*job), jobs::Store(), *job, numbers.at(2));
  return exit_success;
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
                    {"--last", "N", "List only the newest N", "-n"},
                    {"--follow", "", "Go on printing a log until its job ends", "-f"},
                    {"--finished", "", "Remove every job that is over"}},
          .run = act_on_jobs};
}

}  // namespace tae::cli
