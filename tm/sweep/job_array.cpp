#include "tm/sweep/job_array.hpp"

#include <fmt/core.h>

#include <sstream>

#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_client.hpp"
#include "tm/sweep/workers.hpp"

namespace tae::sweep {
namespace {

namespace slurm = jobs::slurm;

/// In the job's folder: the indices of the rows to run.
constexpr std::string_view dealt_rows = "rows";

slurm::Request array_request(const Sweep& sweep, const jobs::Store& store, std::size_t rows,
                             int tasks) {
  slurm::Request request{
      .token = slurm::new_token(sweep.job.id),
      .command = {sys::executable_path(), "jobs", "share", std::to_string(sweep.job.id),
                  std::to_string(sweep.job.round), std::to_string(tasks)},
      .environment = {{"TAE_JOBS", store.folder()}},
      .output = sweep.job.log,
      .placement = sweep.job.placement,
      .array_size = tasks};
  if (sweep.plan.time_limit > 0) {
    constexpr double year = 365.0 * 86400;
    const std::size_t share = (rows - 1) / static_cast<std::size_t>(tasks) + 1;
    // Ending a row that has overrun takes up to a second more.
    const double longest = (sweep.plan.time_limit + 1.0) * (sweep.plan.retries + 1.0);
    request.placement.time_limit =
        static_cast<int>(std::min(longest * static_cast<double>(share), year));
  }
  return request;
}

/// Each site has its own MaxArraySize and its own bound on a user's jobs. Slurm's refusal leaves
/// nothing behind, so it is safe to ask again for less.
std::pair<std::string, bool> submit_array(const Sweep& sweep, const jobs::Store& store,
                                          std::size_t rows) {
  constexpr int usual_tasks = 100;
  const int wanted = sweep.plan.workers > 0 ? sweep.plan.workers : usual_tasks;
  for (int tasks = std::min(wanted, static_cast<int>(rows));; tasks /= 2) {
    const slurm::Request request = array_request(sweep, store, rows, tasks);
    try {
      return {request.token, slurm::submit(request).has_value()};
    } catch (const Error& refusal) {
      const auto says = [&](const char* words) {
        return refusal.text().find(words) != std::string::npos;
      };
      if (tasks == 1 || !(says("job array") || says("MaxSubmit"))) throw;
    }
  }
}

}  // namespace

void run_in_array(const Sweep& sweep, const jobs::Store& store, std::span<const std::size_t> rows,
                  const std::function<bool()>& goes_on) {
  constexpr double time_to_turn_up = 120;
  constexpr double longest_pause = 30;
  if (rows.empty()) return;
  std::string list;
  for (const std::size_t row : rows) list += std::to_string(row) + '\n';
  sys::write_file(store.path(sweep.job.id, dealt_rows), list);
  auto [token, is_confirmed] = submit_array(sweep, store, rows.size());

  const double start = jobs::seconds_now();
  double next_look = start;
  for (jobs::Backoff backoff; goes_on(); backoff.sleep()) {
    const double now = jobs::seconds_now();
    if (now < next_look) continue;
    // The controller is shared by many, so a long sweep asks it seldom.
    next_look = now + std::clamp((now - start) / 10, 1.0, longest_pause);
    const auto tasks = slurm::query({&token, 1});
    if (!tasks) continue;
    is_confirmed = is_confirmed || !tasks->empty();
    if (!is_confirmed && now - start < time_to_turn_up) continue;
    if (std::ranges::all_of(*tasks, &slurm::Entry::is_over)) return;
  }
  slurm::cancel(token);
}

void run_array_task(const Sweep& sweep, const jobs::Store& store, int round, int tasks) {
  const auto task = parse_integer(sys::environment("SLURM_ARRAY_TASK_ID").value_or(""));
  if (!task) throw Error("TAE-SLURM", "only a task of a job array can run a share of a sweep");
  std::istringstream list(sys::read_file(store.path(sweep.job.id, dealt_rows), limits::file_bytes));
  std::vector<std::size_t> share;
  int dealt = 0;
  for (std::size_t row = 0; list >> row;) {
    if (dealt++ % tasks == *task && row < sweep.table.rows.size()) share.push_back(row);
  }

  // Some shared file systems keep each host's locks apart, and there a free lock proves nothing.
  bool sees_lock = sweep.job.host == sys::host_name();
  const auto is_looked_after = [&] {
    const bool is_held = sys::FileLock::is_held(store.path(sweep.job.id, jobs::file::alive));
    sees_lock = sees_lock || is_held;
    return is_held || !sees_lock;
  };
  double looked = 0;
  const auto goes_on = [&] {
    if (sys::termination_requested()) return false;
    if (std::abs(jobs::seconds_now() - looked) < 1) return true;
    looked = jobs::seconds_now();
    const auto job = store.read(sweep.job.id);
    return job && job->round == round && !is_over(job->state) && is_looked_after();
  };
  sys::catch_termination();
  if (goes_on()) run_in_workers(sweep, share, 1, static_cast<std::size_t>(*task), goes_on);
}

}  // namespace tae::sweep
