#include "tm/jobs/jobs.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <thread>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file_lock.hpp"
#include "system/parallel.hpp"
#include "tm/jobs/backend.hpp"
#include "tm/jobs/submitter.hpp"

namespace tae::jobs {
namespace {

Error in_wrong_state(const Job& job, std::string_view action) {
  return {"TAE-NOABO", fmt::format("job {} ({}) cannot be {}: its state is {}", job.id, job.name,
                                   action, name_of(job.state))};
}

constexpr std::size_t worth_a_thread = 500;

std::string numbered(std::string_view name, int id) { return fmt::format("{}{}", name, id); }

Error not_stored(const Store& store, const std::system_error& fault) {
  return {"TAE-JOBWRT",
          fmt::format("the job cannot be kept in {}: {}", store.folder(), fault.what())};
}

}  // namespace

std::unique_ptr<Backend> make_backend(const Store& store, const std::string& name) {
  if (name == "local") return make_local_backend(store);
  if (name == "slurm") return make_slurm_backend(store);
  throw Error("TAE-INVBQNAM",
              fmt::format("jobs cannot run on {}; allowed: local, slurm", in_quotes(name)));
}

std::string default_backend() {
  const std::string chosen = lower(sys::environment("TAE_ON").value_or(""));
  return chosen.empty() ? "local" : chosen;
}

Job Jobs::submit(Job job, std::span<const Variable> parameters, std::span<const Variable> globals,
                 std::string_view sheet) const {
  const auto backend = make_backend(store_, job.placement.backend);
  for (const int earlier : job.placement.after) static_cast<void>(load(earlier, 1));
  try {
    job.id = store_.allocate();
  } catch (const std::system_error& fault) {
    throw not_stored(store_, fault);
  }
  try {
    if (job.log.empty()) job.log = store_.path(job.id, file::log);
    job.submitted = sys::seconds_now();
    for (const auto& [name, variables] :
         {std::pair{file::parameters, parameters}, std::pair{file::globals, globals}}) {
      const std::string path = store_.path(job.id, name);
      wire::write_save_file(path, variables);
      sys::make_durable(path);  // A retry after a crash reads it.
    }
    save_environment(store_.path(job.id, file::environment));
    if (!sheet.empty()) sys::write_file_durably(store_.path(job.id, file::sheet), sheet);
    follow(job);
    backend->start(job);
    return job;
  } catch (const std::system_error& fault) {
    store_.erase(job.id);
    throw not_stored(store_, fault);
  } catch (const Error&) {
    store_.erase(job.id);
    throw;
  }
}

void Jobs::follow(const Job& job) const {
  for (const int id : job.placement.after) {
    sys::write_file(store_.path(id, numbered(file::follower, job.id)), "");
    // If it is over, it may be on its way out already, and would miss that file.
    if (load(id, 1).state == State::succeeded)
      sys::write_file(store_.path(job.id, numbered(file::followed, id)), "");
  }
}

void Jobs::refresh(std::span<Job> jobs, double max_age) const {
  std::map<std::string, std::vector<Job*>> unfinished;
  for (Job& job : jobs) {
    // A cluster may yet have to say why a job failed.
    const bool is_unexplained = !job.ticket.token.empty() && job.state != State::succeeded;
    if (!is_over(job.state) || is_unexplained) unfinished[job.placement.backend].push_back(&job);
  }
  for (const auto& [backend, group] : unfinished)
    make_backend(store_, backend)->refresh(group, max_age);
}

Job Jobs::load(int id, double max_age) const {
  std::optional<Job> job = store_.read(id);
  if (!job) throw Error("TAE-NOJOB", fmt::format("there is no job {}; tae jobs lists them", id));
  refresh({&*job, 1}, max_age);
  return *job;
}

std::vector<Job> Jobs::list(std::size_t newest, double max_age) const {
  const std::vector<int> all_ids = store_.ids();
  const auto ids = std::span(all_ids).last(std::min(newest, all_ids.size()));
  std::vector<Job> all(ids.size());
  sys::in_parallel(ids.size(), worth_a_thread, [&](std::size_t i) {
    try {
      if (auto job = store_.read(ids[i])) all[i] = std::move(*job);
    } catch (const std::exception& fault) {
      all[i] = {.id = ids[i], .state = State::lost, .detail = fault.what()};
    }
  });
  std::erase_if(all, [](const Job& job) { return job.id == 0; });
  refresh(all, max_age);
  return all;
}

Job Jobs::wait(int id, const std::function<bool(const Job&)>& is_enough) const {
  const double start = sys::seconds_now();
  for (sys::Backoff backoff(50);; backoff.sleep()) {
    // A job records its own end, so the longer the wait, the less often a cluster is asked.
    const double waited = sys::seconds_now() - start;
    Job job = load(id, std::clamp(waited / 4, 1.0, 30.0));
    if (is_over(job.state) || (is_enough && is_enough(job))) return job;
    if (job.placement.backend != "local")
      std::this_thread::sleep_for(std::chrono::duration<double>(std::min(waited / 4, 1.0)));
  }
}

Job Jobs::wait_for_earlier(int follower, int id,
                           const std::function<bool(const Job&)>& is_enough) const {
  try {
    return wait(id, is_enough);
  } catch (const Error& fault) {
    if (fault.key() != "TAE-NOJOB") throw;
    const bool has_succeeded = store_.has(follower, numbered(file::followed, id));
    return {.id = id, .state = has_succeeded ? State::succeeded : State::lost};
  }
}

void Jobs::cancel(int id) const {
  const Job job = load(id);
  if (is_over(job.state)) throw in_wrong_state(job, "cancelled");
  sys::write_file(store_.path(id, file::cancel), "");
  make_backend(store_, job.placement.backend)->cancel(job);
}

void Jobs::resume(int id) const {
  const auto require_pause = [](const Job& job) {
    if (job.state == State::paused) return;
    throw Error("TAE-NOABO", fmt::format("job {} ({}) is not paused: its state is {}", job.id,
                                         job.name, name_of(job.state)));
  };
  // Only `load` can tell that a job is lost, and only `update` holds the record still.
  require_pause(load(id));
  store_.update(id, [&](Job& job) {
    require_pause(job);
    end_pause(job);
  });
}

void Jobs::retry(int id) const {
  static_cast<void>(load(id));
  const sys::FileLock only_retry = sys::FileLock::take(store_.path(id, file::retry_lock));
  const Job before = load(id);
  if (!is_over(before.state)) throw in_wrong_state(before, "retried");
  Job job = before;
  job.state = State::queued;
  job.sfi = 0;
  job.skey = job.detail = "";
  job.started = job.ended = 0;
  ++job.round;

  std::filesystem::remove(store_.path(id, file::cancel));
  try {
    uninterrupted([&] {
      adopt_environment(store_.path(id, file::environment));
      make_backend(store_, job.placement.backend)->start(job);
    });
  } catch (const Error&) {
    store_.write(before);
    throw;
  }
}

void Jobs::remove(int id) const {
  Job job{.id = id, .state = State::lost};
  try {
    job = load(id);
  } catch (const Error& fault) {
    if (fault.key() != "TAE-BADJOBFILE") throw;
  }
  if (!is_over(job.state)) throw in_wrong_state(job, "removed");
  discard(job);
}

void Jobs::remove_finished() const {
  const std::vector<Job> all = list();
  sys::in_parallel(all.size(), worth_a_thread, [&](std::size_t i) {
    const Job& job = all[i];
    // It may have been retried since it was listed.
    const bool was_retried = job.submitted != 0 && store_.has(job.id, file::retry_lock) &&
                             store_.read(job.id).value_or(job).round != job.round;
    if (is_over(job.state) && !was_retried) discard(job);
  });
}

void Jobs::discard(const Job& job) const {
  for (const std::string& name : sys::list_folder(store_.path(job.id))) {
    if (job.state != State::succeeded || !name.starts_with(file::follower)) continue;
    const int follower = parse_integer(name.substr(file::follower.size())).value_or(0);
    // The follower may be on its way out too, and then needs no word.
    const std::string mark = store_.path(follower, numbered(file::followed, job.id));
    if (!sys::try_open(mark, O_WRONLY | O_CREAT) && errno != ENOENT) sys::throw_errno(mark);
  }
  store_.erase(job.id);
}

}  // namespace tae::jobs
