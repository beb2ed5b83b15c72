#include "tm/jobs/slurm_poll.hpp"

#include <fmt/format.h>

#include <cmath>
#include <system_error>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/file_lock.hpp"

namespace tae::jobs::slurm {

namespace {

/// Starts a shared answer. An empty file stands for a controller that gave none.
constexpr std::string_view answer_heading = "tae poll 1\n";

}  // namespace

Report Poll::report_on(const Job& job) {
  const std::string& cluster = job.ticket.cluster;
  Report report = report_from("", job);
  if (!report.entries.empty() || !report.silence.empty() || cluster.empty()) return report;
  if (!local_cluster_) local_cluster_ = local_cluster();
  return *local_cluster_ == cluster ? report : report_from(cluster, job);
}

Report Poll::report_from(const std::string& cluster, const Job& job) {
  if (!answers_.contains(cluster)) answers_[cluster] = ask(cluster, max_age_);
  Answer& answer = answers_[cluster];
  // An answer from before a job was submitted, or before it ended, must not decide its fate.
  const bool may_be_too_old =
      is_over(job.state) || (!job.ticket.id.empty() && !answer.by_token.contains(job.ticket.token));
  if (answer.is_given && !answer.is_fresh && may_be_too_old) answer = ask(cluster, 0);
  if (!answer.is_given) {
    return {.silence = cluster.empty()
                           ? "Slurm does not answer"
                           : fmt::format("the cluster {} does not answer here", cluster)};
  }
  Report report;
  for (auto [each, end] = answer.by_token.equal_range(job.ticket.token); each != end; ++each) {
    if (job.ticket.id.empty() || job.ticket.id == each->second.id)
      report.entries.push_back(each->second);
  }
  return report;
}

Poll::Answer Poll::ask(const std::string& cluster, double max_age) const {
  const std::string shared =
      fmt::format("{}/poll-{}-{:x}", store_.folder(), sys::host_name(), stable_hash(cluster));
  std::optional<std::string> text;
  bool is_fresh = false;
  const auto ask_now = [&] {
    const auto table = list_jobs(cluster);
    text = table ? std::string(answer_heading) + *table : "";
    is_fresh = true;
  };
  try {
    std::optional<sys::FileLock> turn;
    if (max_age > 0) turn = sys::FileLock::take(shared + ".lock");
    const auto stamp = sys::stamp_of(shared);
    if (stamp &&
        std::abs(sys::seconds_now() - static_cast<double>(stamp->modified_ns) / 1e9) < max_age) {
      text = sys::read_file(shared, limits::file_bytes);
    } else {
      ask_now();
      sys::write_file(shared, *text);
    }
  } catch (const std::system_error&) {
    if (!text) ask_now();  // On a full disk each asks for itself.
  }
  Answer answer{.is_given = text->starts_with(answer_heading), .is_fresh = is_fresh};
  for (Entry& entry : entries_in(*text)) answer.by_token.emplace(entry.token, entry);
  return answer;
}

}  // namespace tae::jobs::slurm
