#include "tm/jobs/store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/file_lock.hpp"

namespace tae::jobs {
namespace {

/// Only its owner may look into the store, since records hold commands and values.
constexpr mode_t private_folder = 0700;

}  // namespace

Store::Store() {
  const auto chosen = sys::environment("TAE_JOBS");
  folder_ = chosen && !chosen->empty() ? std::filesystem::absolute(*chosen).string()
                                       : sys::state_folder() + "/jobs";
}

std::string Store::path(int id, std::string_view name) const {
  return fmt::format("{}/{}/{}", folder_, id, name);
}

int Store::allocate() const {
  sys::make_folders(folder_, private_folder);
  // The counter keeps the id of a removed job from being given again.
  const std::string counter = folder_ + "/last-id";
  const sys::FileLock lock = sys::FileLock::take(counter + ".lock");
  int id = sys::stamp_of(counter)
               ? parse_integer(sys::read_file(counter, limits::file_bytes)).value_or(0)
               : 0;
  while (!std::filesystem::create_directory(path(++id))) continue;
  sys::write_file(counter, std::to_string(id));
  return id;
}

void Store::write(const Job& job) const {
  const std::string record = path(job.id, file::record);
  const bool is_new = !sys::stamp_of(record);
  sys::write_file_durably(record, to_json(job, Fields::filled) + '\n');
  if (is_new) sys::make_durable(folder_);
}

std::optional<Job> Store::read(int id) const {
  try {
    return job_from_json(sys::read_file(path(id, file::record), limits::file_bytes));
  } catch (const std::system_error& fault) {
    if (fault.code() == std::errc::no_such_file_or_directory) return std::nullopt;
    throw;
  } catch (const Error& fault) {
    throw Error(fault.key(),
                fmt::format("{} cannot be used: {}", path(id, file::record), fault.text()));
  }
}

Job Store::update(int id, const std::function<void(Job&)>& change) const {
  const Error absent("TAE-NOJOB", fmt::format("there is no job {}", id));
  if (!sys::stamp_of(path(id, file::record))) throw Error(absent);
  const sys::FileLock lock = sys::FileLock::take(path(id, "job.lock"));
  std::optional<Job> job = read(id);
  if (!job) throw Error(absent);
  change(*job);
  write(*job);
  return *job;
}

Job Store::update_patiently(int id, const std::function<void(Job&)>& change) const {
  const double deadline = sys::seconds_now() + 3600;
  for (sys::Backoff backoff(500);; backoff.sleep()) {
    try {
      return update(id, change);
    } catch (const std::system_error& fault) {
      const bool is_full = fault.code().value() == ENOSPC || fault.code().value() == EDQUOT;
      if (!is_full || sys::seconds_now() > deadline) throw;
    }
  }
}

bool Store::has(int id, std::string_view name) const {
  return sys::stamp_of(path(id, name)).has_value();
}

std::vector<int> Store::ids() const {
  std::vector<int> found;
  for (const std::string& name : sys::list_folder(folder_)) {
    if (const auto id = parse_integer(name)) found.push_back(*id);
  }
  std::ranges::sort(found);
  return found;
}

void Store::erase(int id) const {
  std::filesystem::remove(path(id, file::record));
  // Without its record it is no job, so a file that another process adds just now does no harm.
  std::error_code ignored;
  std::filesystem::remove_all(path(id), ignored);
}

}  // namespace tae::jobs
