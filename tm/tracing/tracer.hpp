#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "system/descriptor.hpp"
#include "tm/tracing/fact.hpp"

namespace tae::tracing {

/// What was printed: pieces of text, each after a letter for its stream.
using Transcript = std::vector<std::string>;
inline constexpr char on_output = 'o';
inline constexpr char on_errors = 'e';
/// A step that prints more is not reused.
inline constexpr std::size_t most_printed = std::size_t{16} << 20U;

/// A process beside the monitor that traces its programs, and passes on what they all print. The
/// programs stay the monitor's own children. It ends when the monitor and the last of them have.
class Tracer {
 public:
  /// What has happened since the last report.
  struct Report {
    std::vector<Fact> facts;
    Transcript printed;
    std::string obstacle;
    bool has_processes = false;  ///< Some are still there.
  };

  Tracer();
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  ~Tracer();

  [[nodiscard]] pid_t id() const { return id_; }
  /// Where errors go without passing the tracer.
  [[nodiscard]] int real_errors() const { return own_errors_.get(); }
  bool attach(pid_t child);
  /// All that was printed has been passed on when this returns.
  Report report();
  /// Sends this process's output and errors through the tracer, or back to where they went before.
  void capture(bool is_wanted);
  /// In a copy of the monitor, which must leave the original's tracer alone.
  void disown() { id_ = 0; }

 private:
  std::string ask(std::int32_t request);

  pid_t id_ = 0;
  sys::Descriptor link_;
  sys::Descriptor output_;
  sys::Descriptor errors_;
  sys::Descriptor own_output_;
  sys::Descriptor own_errors_;
  bool is_capturing_ = false;
  bool has_processes_ = false;
};

/// The tracer's own work. A request on `link` is the id of a process to attach, or 0 for a report.
[[noreturn]] void serve(int link, int output, int errors);

}  // namespace tae::tracing
