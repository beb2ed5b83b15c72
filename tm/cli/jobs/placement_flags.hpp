#pragma once

#include <string>
#include <vector>

#include "tm/cli/command.hpp"
#include "tm/jobs/job.hpp"

namespace tae::cli {

/// The flags that say where and how a job runs.
std::vector<Flag> placement_flags();
/// Throws UsageError.
jobs::Placement placement_from(const Invocation& invocation);

/// A word of the command line as an integer of at least `least`. Throws UsageError.
int count_in(const std::string& word, std::string_view what, int least = 1);

/// Says so if the job will not survive logout.
void warn_of_logout(const jobs::Job& job);

}  // namespace tae::cli
