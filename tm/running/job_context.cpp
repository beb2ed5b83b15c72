#include "tm/running/job_context.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/jobs/jobs.hpp"

namespace tae::jobs {

JobContext::~JobContext() { close_mailbox(); }

const std::string& JobContext::name() {
  if (name_.empty())
    name_ = fmt::format("{}-{}-{:.6f}", sys::host_name(), getpid(), sys::seconds_now());
  return name_;
}

void JobContext::set_own_job(const Job& job) {
  own_job_ = job;
  name_ = job.origin.family;
}

JobContext::Child& JobContext::child(std::string_view job_name) {
  std::vector<std::string> names;
  for (Child& each : children_) {
    if (equal_folded(each.name, job_name)) return each;
    names.push_back(each.name);
  }
  throw Error("TAE-NOJOB", fmt::format("this session has no job {}; it has: {}", job_name,
                                       names.empty() ? "none" : listing(names)));
}

std::string JobContext::free_name(const std::string& wanted, const std::string& proc) const {
  const auto is_used = [&](const std::string& job_name) {
    return std::ranges::any_of(
        children_, [&](const Child& each) { return equal_folded(each.name, job_name); });
  };
  if (equal_folded(wanted, "ALL"))
    throw Error("TAE-RESALL", "no job may be named ALL, which stands for all of them");
  if (is_used(wanted))
    throw Error("TAE-USEDNAME",
                fmt::format("there is already a job {}; REMOVE frees its name", wanted));
  std::string chosen = wanted.empty() ? proc : wanted;
  for (int number = 1; is_used(chosen) || equal_folded(chosen, "ALL"); ++number)
    chosen = fmt::format("{}_{}", proc, number);
  return chosen;
}

bool JobContext::is_running(const std::string& proc) const {
  return std::ranges::any_of(children_, [&](const Child& each) {
    return each.proc == proc && Store().read(each.id) && !is_over(Jobs().load(each.id).state);
  });
}

std::string JobContext::mailbox_of(const std::string& job_name) {
  return fmt::format("{}/mail/{:016x}", Store().folder(),
                     stable_hash(name() + '\n' + upper(job_name)));
}

void JobContext::open_mailbox(const std::string& own_name) {
  mailbox_ = mailbox_of(own_name);
  sys::make_folders(mailbox_, 0700);
}

void JobContext::close_mailbox() noexcept {
  std::error_code ignored;
  if (!mailbox_.empty()) std::filesystem::remove_all(std::exchange(mailbox_, {}), ignored);
}

}  // namespace tae::jobs
