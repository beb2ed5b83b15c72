#include "languages/cl/machine/process_cache.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <csignal>
#include <cstring>
#include <system_error>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"

namespace tae::cl {

std::vector<sys::EnvironmentEdit> host_variables(const Environment& environment) {
  std::vector<sys::EnvironmentEdit> edits;
  for (const std::string name : {"iraf", "host", "hlib", "tmp"}) {
    if (environment.find(name)) edits.push_back({name, environment.host_path(name + '$')});
  }
  return edits;
}

TaskProcess::TaskProcess(std::string path, const Environment& environment)
    : path_(std::move(path)),
      stamp_(sys::stamp_of(path_)),
      to_task_(sys::make_pipe()),
      from_task_(sys::make_pipe()),
      process_(start(environment)),
      reader_(from_task_.read_end.get()) {
  to_task_.read_end.close();
  from_task_.write_end.close();
  catch_up(environment);
  send_text("_go_\n");
}

sys::Process TaskProcess::start(const Environment& environment) {
  const sys::InterruptsIgnoredIfCaught inherited;
  return sys::Process({.arguments = {path_, "-c"},
                       .environment = host_variables(environment),
                       .input = to_task_.read_end.get(),
                       .output = from_task_.write_end.get()});
}

TaskProcess::~TaskProcess() {
  if (!is_idle_) return;
  // The end of its input means `bye`, and lets it close its files.
  to_task_.write_end.close();
  from_task_.read_end.close();
  process_.wait();
}

bool TaskProcess::is_silent() const {
  pollfd pipe{.fd = from_task_.read_end.get(), .events = POLLIN, .revents = 0};
  return ::poll(&pipe, 1, 0) <= 0;
}

void TaskProcess::catch_up(const Environment& environment) {
  std::string lines;
  if (std::exchange(revision_, environment.revision()) != environment.revision()) {
    for (const Environment::Entry* entry : environment.entries()) {
      const auto [known, is_new] = variables_.try_emplace(entry->name, entry->value);
      if (!is_new && std::exchange(known->second, entry->value) == entry->value) continue;
      // A line end in a value would start a command.
      lines +=
          fmt::format("set {}={}\n", entry->name, entry->value.substr(0, entry->value.find('\n')));
    }
  }
  if (std::string folder = sys::current_folder(); folder != folder_) {
    folder_ = std::move(folder);
    lines += fmt::format("chdir {}{}\n", folder_, folder_.ends_with('/') ? "" : "/");
  }
  send_text(lines);
}

std::string TaskProcess::read_record() {
  std::optional<std::string> record;
  try {
    if (!outgoing_.empty()) {
      const sys::BrokenPipesAsErrors guard;
      sys::write_all(to_task_.write_end.get(), std::exchange(outgoing_, {}));
    }
    while (!reader_.has_input() &&
           process_.wait_for(from_task_.read_end.get()) == sys::Process::Event::interrupted) {
      sys::take_interrupt();
      if (std::exchange(was_interrupted_, true)) throw Error("CL-INTERRUPT", "interrupted");
      process_.terminate();
    }
    record = reader_.next();
  } catch (const std::system_error& fault) {
    if (fault.code() == std::errc::protocol_error)
      throw Error("CL-TASK",
                  path_ + " does not speak IRAF's protocol; declare it as a foreign task");
  }
  // Its answer to the signal may come where data was due, and is not for `iferr` to catch.
  if (record && was_interrupted_ && wire::ipc::narrowed(*record).starts_with("ERROR"))
    throw Error("CL-INTERRUPT", "interrupted");
  if (record) return std::move(*record);
  to_task_.write_end.close();
  const sys::Ending ending = process_.wait();
  throw Error("CL-TASK", fmt::format("{} ended in the middle of its task: {}", path_,
                                     ending.signal != 0 ? ::strsignal(ending.signal)
                                                        : fmt::format("status {}", ending.code)));
}

std::string TaskProcess::read_line() {
  for (std::size_t seen = 0; unread_.find('\n', seen) == std::string::npos;) {
    seen = unread_.size();
    if (seen > limits::text_bytes)
      throw Error("CL-TASK",
                  fmt::format("{} sends a line of over {} bytes", path_, limits::text_bytes));
    unread_ += wire::ipc::narrowed(read_record());
  }
  std::string line = unread_.substr(0, unread_.find('\n'));
  unread_.erase(0, line.size() + 1);
  return line;
}

void ProcessCache::disown_inherited() {
  if (owner_ == ::getpid()) return;
  owner_ = ::getpid();
  for (std::unique_ptr<TaskProcess>& process : std::exchange(idle_, {})) [[maybe_unused]]
    auto* const theirs = process.release();
}

std::unique_ptr<TaskProcess> ProcessCache::take(const std::string& path) {
  disown_inherited();
  const auto idle =
      std::ranges::find_if(idle_, [&](const auto& process) { return process->runs(path); });
  if (idle == idle_.end()) return std::make_unique<TaskProcess>(path, environment_);
  std::unique_ptr<TaskProcess> process = std::move(*idle);
  idle_.erase(idle);
  process->set_idle(false);
  if (!process->is_silent()) return std::make_unique<TaskProcess>(path, environment_);
  process->catch_up(environment_);
  return process;
}

void ProcessCache::put_back(std::unique_ptr<TaskProcess> process, std::size_t capacity) {
  idle_.push_back(std::move(process));
  while (idle_.size() > capacity) idle_.erase(idle_.begin());
}

std::vector<std::string> ProcessCache::idle_programs() const {
  std::vector<std::string> paths;
  for (const auto& process : idle_) paths.push_back(process->path());
  return paths;
}

}  // namespace tae::cl
