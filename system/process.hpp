#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "system/file.hpp"

namespace tae::sys {

/// A change to the environment that a child inherits.
struct EnvironmentEdit {
  std::string name;
  std::optional<std::string> value;  ///< Nothing removes the variable.
};

/// How to start a child. It shares this process's folder and process group.
struct Launch {
  std::vector<std::string> arguments;  ///< The first is the program.
  bool search_path = false;            ///< Look in `PATH` for a program without a slash.
  std::vector<EnvironmentEdit> environment;
  std::vector<int> inherited;  ///< Descriptors that stay open under their own numbers.
  std::optional<int> input;    ///< In place of this process's standard input.
  std::optional<int> output;   ///< In place of its standard output.
  std::optional<int> errors;   ///< In place of its standard error.
};

/// Runs a program with no input and its errors thrown away, and gives what it has printed.
std::string printed_by(Launch launch);

/// Replaces this process with a program, which is looked for in `PATH` if its name has no slash.
[[noreturn]] void become(const std::vector<std::string>& arguments);

/// How a child ended.
struct Ending {
  int code = 0;
  int signal = 0;  ///< What killed it; 0 if it exited.

  [[nodiscard]] bool succeeded() const { return code == 0 && signal == 0; }
};

/// A child process. One that is still running when this is destroyed is killed. It is
/// reaped only then, so that its id cannot pass to another process while anyone holds it.
class Process {
 public:
  enum class Event : std::uint8_t { ready, ended, interrupted };

  /// Throws if the program cannot be executed.
  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }

  /// Waits for the end, whatever signals arrive.
  Ending wait();
  /// Waits until an interrupt is pending (it is not taken), `fd` can be used, or the child has
  /// ended, and reports the first of these that holds. Without `fd`, only for the other two.
  Event wait_for(int fd = -1, Direction direction = Direction::read);

  /// These do nothing once the child has been waited for.
  void terminate() const;
  void kill() const;

 private:
  void send(int signal) const;
  bool note_ending(int options);

  pid_t id_ = 0;
  std::optional<Ending> ending_;
  Descriptor watch_;  // Readable once the child has ended.
};

}  // namespace tae::sys
