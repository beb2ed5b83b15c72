#include "tm/cli/jobs/placement_flags.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdio>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/logout_policy.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_client.hpp"

namespace tae::cli {
namespace {

/// A bare number is refused, because Slurm would read it as minutes and others as seconds.
int seconds_in(const std::string& word) {
  constexpr std::string_view units = "smhd";
  constexpr std::array<double, 4> seconds_per{1, 60, 3600, 86400};
  const auto number = [](std::string_view text) {
    return parse_number(text).value_or(Number{-1e9}).value;
  };
  double seconds = 0;
  if (const std::size_t unit = word.empty() ? std::string::npos : units.find(lower(word.back()));
      unit != std::string::npos) {
    seconds = number(word.substr(0, word.size() - 1)) * seconds_per.at(unit);
  } else if (const auto parts = split(word, ':'); parts.size() == 3) {
    seconds = number(parts[0]) * 3600 + number(parts[1]) * 60 + number(parts[2]);
  }
  if (const auto whole = to_integer(seconds); whole >= 1) return *whole;
  throw UsageError(
      fmt::format("--time is {}; allowed: a second or more, as in 90s, 10m, 2h, 1d or 1:30:00",
                  in_quotes(word)));
}

constexpr std::array<Flag, 8> slurm_flags{
    {{"--partition", "NAME", "Slurm's partition"},
     {"--account", "NAME", "Slurm's account"},
     {"--qos", "NAME", "Slurm's quality of service"},
     {"--cpus", "N", "Slurm's CPUs for each task"},
     {"--gpus", "[TYPE:]N", "Slurm's GPUs for each task"},
     {"--memory", "SIZE", "Slurm's memory, as in 500M or 4G"},
     {"--requeue", "", "Let Slurm start it again after preemption or a node's failure"},
     {"--sbatch", "OPTION",
      "Give sbatch another option, as in --sbatch=--exclusive; may be repeated"}}};

/// As one word, since `sbatch` would take a second for the name of a script.
std::string sbatch_option(std::string word) {
  if (!word.starts_with('-') || word.find_first_not_of('-') == std::string::npos)
    throw UsageError(fmt::format(
        "--sbatch is {}; allowed: an option, as in --sbatch=--constraint=avx2", in_quotes(word)));
  if (const std::size_t blank = word.find(' '); blank < word.find('='))
    word.replace(blank, 1, word.starts_with("--") ? "=" : "");
  if (const auto reserved = jobs::slurm::reserved_option(word))
    throw UsageError(fmt::format(
        "--sbatch cannot give {}, since tae needs it to keep track of the job", *reserved));
  return word;
}

}  // namespace

int count_in(const std::string& word, std::string_view what, int least) {
  if (const auto count = parse_integer(word); count >= least) return *count;
  throw UsageError(fmt::format("{} is {}; allowed: an integer from {}", what,
                               in_quotes(shortened(word)), least));
}

std::vector<Flag> placement_flags() {
  std::vector<Flag> flags{
      {"--on", "local|slurm", "Where to run; the default is $TAE_ON, else local"},
      {"--time", "LIMIT", "End a run that takes longer, as in 90s, 10m, 2h or 1:30:00"},
      {"--retries", "N", "Try again after a failure, up to N times"}};
  flags.insert(flags.end(), slurm_flags.begin(), slurm_flags.end());
  return flags;
}

jobs::Placement placement_from(const Invocation& invocation) {
  jobs::Placement placement{.backend = invocation.value("--on").value_or(jobs::default_backend()),
                            .partition = invocation.value("--partition").value_or(""),
                            .memory = invocation.value("--memory").value_or(""),
                            .account = invocation.value("--account").value_or(""),
                            .qos = invocation.value("--qos").value_or(""),
                            .gpus = invocation.value("--gpus").value_or(""),
                            .requeue = invocation.has("--requeue")};
  for (const std::string& word : invocation.values("--sbatch"))
    placement.sbatch_options.push_back(sbatch_option(word));
  for (const std::string& id : invocation.values("--after"))
    placement.after.push_back(count_in(id, "--after"));
  if (const auto limit = invocation.value("--time")) placement.time_limit = seconds_in(*limit);
  if (const auto retries = invocation.value("--retries"))
    placement.retries = count_in(*retries, "--retries", 0);
  if (const auto cpus = invocation.value("--cpus")) placement.cpus = count_in(*cpus, "--cpus");
  if (placement.backend != "local" && placement.backend != "slurm") {
    throw UsageError(
        fmt::format("--on is {}; allowed: local, slurm", in_quotes(placement.backend)));
  }
  for (const Flag& flag : slurm_flags) {
    if (placement.backend != "slurm" && invocation.has(flag.name))
      throw UsageError(fmt::format(
          "{} is for a cluster; add --on slurm, or leave it out to run on this host", flag.name));
  }
  return placement;
}

void warn_of_logout(const jobs::Job& job) {
  if (job.placement.backend != "local" || !sys::logout_ends_processes()) return;
  std::fputs(
      "tae: warning: this host ends your processes when you log out (KillUserProcesses), and this "
      "job with them; use --on slurm, or see Logging out in the manual of jobs\n",
      stderr);
}

}  // namespace tae::cli
