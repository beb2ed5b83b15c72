#include "system/frozen_processes.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <string>
#include <system_error>

#include "system/file.hpp"

namespace tae::sys {
namespace {

/// 0 if the process has gone.
pid_t parent_in_proc(const std::string& id) {
  try {
    // The line is "id (name) state parent ...", and a name may hold anything.
    const std::string line = read_file("/proc/" + id + "/stat", 4096);
    const std::size_t parent = line.rfind(')') + 4;
    return parent < line.size() ? static_cast<pid_t>(std::strtol(&line[parent], nullptr, 10)) : 0;
  } catch (const std::system_error&) {
    return 0;
  }
}

}  // namespace

FrozenProcesses::FrozenProcesses(pid_t child) : members_{child} {
  // A stopped parent reaps no child, so the ids that we keep cannot pass to other processes.
  ::kill(child, SIGSTOP);
  const auto is_member = [this](pid_t id) { return std::ranges::count(members_, id) > 0; };
  for (std::size_t known = 0; known < members_.size();) {
    known = members_.size();
    for (const std::string& name : list_folder("/proc")) {
      const auto id = static_cast<pid_t>(std::strtol(name.c_str(), nullptr, 10));
      if (id <= 0 || is_member(id) || !is_member(parent_in_proc(name))) continue;
      ::kill(id, SIGSTOP);
      members_.push_back(id);
    }
  }
}

FrozenProcesses::~FrozenProcesses() { release(SIGKILL); }

void FrozenProcesses::resume() { release(SIGCONT); }

void FrozenProcesses::release(int signal) {
  for (; !members_.empty(); members_.pop_back()) ::kill(members_.back(), signal);
}

}  // namespace tae::sys
