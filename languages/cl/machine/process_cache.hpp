#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <unistd.h>
#include "languages/cl/packages/environment.hpp"
#include "libtae/wire/iraf_ipc.hpp"
#include "system/process.hpp"

namespace tae::cl {

/// A running IRAF executable, which serves one task after another.
class TaskProcess {
 public:
  TaskProcess(std::string path, const Environment& environment);
  TaskProcess(const TaskProcess&) = delete;
  TaskProcess& operator=(const TaskProcess&) = delete;
  ~TaskProcess();

  [[nodiscard]] bool runs(const std::string& path) const {
    return path == path_ && sys::stamp_of(path) == stamp_;
  }
  /// An idle process says nothing, so if there is anything to read it has ended or gone astray.
  [[nodiscard]] bool is_silent() const;
  [[nodiscard]] const std::string& path() const { return path_; }
  /// Tells it of each variable, and of the folder, that has changed since it last heard.
  void catch_up(const Environment& environment);

  /// These are sent when the process is next read from. Each call starts a record.
  void send_text(std::string_view text) { send_bytes(wire::ipc::widened(text)); }
  void send_bytes(std::string_view bytes) { wire::ipc::append_records(outgoing_, bytes); }
  /// These throw if the process has ended. Ctrl-C asks it to give up its task.
  std::string read_line();
  std::string read_record();
  /// Whether it has said that its task is over, and so can be asked to leave.
  void set_idle(bool is_idle) { is_idle_ = is_idle; }

 private:
  sys::Process start(const Environment& environment);

  std::string path_;
  std::optional<sys::FileStamp> stamp_;
  sys::Pipe to_task_;
  sys::Pipe from_task_;
  sys::Process process_;
  wire::ipc::Reader reader_;
  std::string outgoing_;
  std::string unread_;
  std::unordered_map<std::string, std::string> variables_;
  std::uint64_t revision_ = 0;
  std::string folder_;
  bool is_idle_ = false;
  bool was_interrupted_ = false;
};

/// Keeps the processes last used, since starting one costs more than most tasks.
class ProcessCache {
 public:
  explicit ProcessCache(const Environment& environment) : environment_(environment) {}

  std::unique_ptr<TaskProcess> take(const std::string& path);
  void put_back(std::unique_ptr<TaskProcess> process, std::size_t capacity);
  void retire_idle() {
    disown_inherited();
    idle_.clear();
  }
  [[nodiscard]] std::vector<std::string> idle_programs() const;

 private:
  /// A copy of the monitor must neither use nor end the processes of the original.
  void disown_inherited();

  pid_t owner_ = ::getpid();
  const Environment& environment_;
  std::vector<std::unique_ptr<TaskProcess>> idle_;  // The last used comes last.
};

/// What IRAF's programs expect to find in the host's environment.
std::vector<sys::EnvironmentEdit> host_variables(const Environment& environment);

}  // namespace tae::cl
