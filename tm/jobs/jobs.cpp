#include "tm/jobs/jobs.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <thread>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"
#include "system/file_lock.hpp"
#include "tm/jobs/backend.hpp"

namespace tae::jobs {
namespace {

Error in_wrong_state(const Job& job, std::string_view action) {
  return {"TAE-NOABO", fmt::format("job {} ({}) cannot be {}: its state is {}", job.id, job.name,
                                   action, name_of(job.state))};
}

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

Job Jobs::submit(Job job, std::span<const Variable> parameters,
                 std::span<const Variable> globals) const {
  const auto backend = make_backend(store_, job.placement.backend);
  for (const int earlier : job.placement.after) static_cast<void>(load(earlier));
  try {
    job.id = store_.allocate();
  } catch (const std::system_error& fault) {
    throw not_stored(store_, fault);
  }
  try {
    if (job.log.empty()) job.log = store_.path(job.id, file::log);
    job.submitted = seconds_now();
    for (const auto& [name, variables] :
         {std::pair{file::parameters, parameters}, std::pair{file::globals, globals}}) {
      const std::string path = store_.path(job.id, name);
      wire::write_save_file(path, variables);
      sys::make_durable(path);  // A retry after a crash reads it.
    }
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

void Jobs::refresh(std::span<Job> jobs) const {
  std::map<std::string, std::vector<Job*>> unfinished;
  for (Job& job : jobs) {
    // A cluster may yet have to say why a job failed.
    const bool is_unexplained = !job.ticket.token.empty() && job.state != State::succeeded;
    if (!is_over(job.state) || is_unexplained) unfinished[job.placement.backend].push_back(&job);
  }
  for (const auto& [backend, group] : unfinished) make_backend(store_, backend)->refresh(group);
}

Job Jobs::load(int id) const {
  std::optional<Job> job = store_.read(id);
  if (!job) throw Error("TAE-NOJOB", fmt::format("there is no job {}; tae jobs lists them", id));
  refresh({&*job, 1});
  return *job;
}

std::vector<Job> Jobs::list() const {
  constexpr std::size_t worth_a_thread = 500;
  const std::vector<int> ids = store_.ids();
  std::vector<Job> all(ids.size());
  const std::size_t shares =
      std::min<std::size_t>(ids.size() / worth_a_thread + 1, sys::core_count());
  const auto read_share = [&](std::size_t share) {
    for (std::size_t i = share; i < ids.size(); i += shares) {
      try {
        if (auto job = store_.read(ids[i])) all[i] = std::move(*job);
      } catch (const std::exception& fault) {
        all[i] = {.id = ids[i], .state = State::lost, .detail = fault.what()};
      }
    }
  };
  {
    std::vector<std::jthread> readers;
    for (std::size_t share = 1; share < shares; ++share) readers.emplace_back(read_share, share);
    read_share(0);
  }
  std::erase_if(all, [](const Job& job) { return job.id == 0; });
  refresh(all);
  return all;
}

Job Jobs::wait(int id, const std::function<bool(const Job&)>& is_enough) const {
  Job job = load(id);
  // A cluster's controller is shared by many, and must not be asked many times a second.
  Backoff backoff(job.placement.backend == "local" ? 50 : 2000);
  while (!is_over(job.state) && !(is_enough && is_enough(job))) {
    backoff.sleep();
    job = load(id);
  }
  return job;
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
  const sys::FileLock only_retry = sys::FileLock::take(store_.path(id, "retry.lock"));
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
    make_backend(store_, job.placement.backend)->start(job);
  } catch (const Error&) {
    store_.write(before);
    throw;
  }
}

void Jobs::remove(int id) const {
  try {
    if (const Job job = load(id); !is_over(job.state)) throw in_wrong_state(job, "removed");
  } catch (const Error& fault) {
    if (fault.key() != "TAE-BADJOBFILE") throw;
  }
  store_.erase(id);
}

void Backoff::sleep() {
  std::this_thread::sleep_for(std::chrono::milliseconds(next_ms_));
  next_ms_ = std::min(2 * next_ms_, longest_ms_);
}

}  // namespace tae::jobs
