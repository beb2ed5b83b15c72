#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/diagnostic.hpp"
#include "tm/check/procs_in_reach.hpp"
#include "tm/check/repeats.hpp"
#include "tm/check/step.hpp"

namespace tae::check {

struct Findings {
  std::size_t files = 0;
  std::vector<Finding> faults;  ///< By file, line and column.
};

/// Checks the files named, and those of known types under the folders named. No body is run.
Findings check_paths(Session& session, std::span<const std::string> paths,
                     std::span<const std::string> include_folders = {});

/// What the check of each type of file may use.
struct Context {
  Session& session;
  ProcsInReach& procs;
  Report& report;
  std::span<const std::string> include_folders;  ///< For SPP.
};

void check_proc_file(const Context& context, const std::string& text);
void check_menu_file(const Context& context, const std::string& text);

}  // namespace tae::check
