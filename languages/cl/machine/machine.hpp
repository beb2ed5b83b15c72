#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "languages/cl/graphics/workstation.hpp"
#include "languages/cl/machine/process_cache.hpp"
#include "languages/cl/packages/dictionary.hpp"
#include "languages/cl/packages/task_files.hpp"
#include "languages/cl/values/stream.hpp"
#include "languages/common/foreign_proc.hpp"

namespace tae::cl {

/// One run of a task, or one level of the CL itself.
struct Frame {
  /// The copy of a parameter set that a task's `pset` parameter names.
  struct Pset {
    std::string name;
    Task* task = nullptr;  ///< Null if it was read from a file.
    ParameterSet parameters;
  };

  Task* task = nullptr;  ///< Null for the CL.
  std::string source;    ///< For messages, if that is not its task's file.
  int line = 0;
  Frame* caller = nullptr;
  int depth = 0;
  bool is_typed = false;
  bool is_procedure = false;
  Streams streams;

  ParameterSet parameters;
  std::deque<Pset> psets;
  std::size_t unnamed_used = 0;  ///< How many of `$1`, `$2`, ... other names have taken.
  /// Stands for all that decides what a name means here; see `Reference::Memo`.
  std::uint64_t scope = 0;

  Dictionary::Mark mark;                 ///< What its end goes back to.
  std::vector<Dictionary::Mark> loaded;  ///< The same for each package that `bye` would unload.
  bool stays_loaded = false;             ///< It is a package's script, and has said `clbye`.
};

// These unwind running tasks.
/// What `error` or a compiled task reports. Only this can be caught by `iferr`.
struct TaskError {
  int code = 1;
  std::string text;
};
/// A fault whose place, and the callers of that, are in its text.
struct Failure {
  std::string key;
  std::string text;
};
struct Logout {
  int status = 0;
};

struct BackgroundJob {
  int id = 0;
  std::string command;
  bool is_reported = false;
};

/// `i`, `s1`, `mode` and the rest, as they are at the start.
ParameterSet own_variables();

/// A proc of the monitor's as `lparam`, `eparam` and `proc.name` see it. What the user assigns is
/// given to its later calls, and its results are left here.
struct MonitorProc {
  Task task;
  ParameterSet parameters;
};

/// All that a running CL holds.
struct Machine {
  explicit Machine(LanguageHost& own_host);

  LanguageHost& host;
  std::function<std::optional<char>()> read_key;  ///< See `Interpreter::KeySource`.
  Dictionary dictionary;
  TaskFiles files{dictionary.environment()};
  std::map<std::string, MonitorProc> monitor_procs;
  ProcessCache processes{dictionary.environment()};
  Workstation workstation{*this};
  ParameterSet variables;  ///< The CL's own.
  Parameter argument_count{{.name = "$nargs", .type = ParameterType::integer, .is_local = true},
                           Datum::integer(0)};
  std::uint64_t scopes = 0;
  Streams outermost;  ///< Before any redirection.
  Frame* frame = nullptr;
  Stream* task_channel = nullptr;  ///< Leads to the compiled task whose command is running.
  std::size_t boot_definitions = 0;

  /// The subscripts over which the running statement is being repeated.
  struct OpenIndex {
    int first = 0;
    int last = 0;
    int at = 0;
  };
  std::vector<OpenIndex> open_indices;
  int scanned = 0;
  int host_status = 0;
  int indirections = 0;
  int guards = 0;  ///< How many `iferr` blocks are running.
  bool has_failed_in_guard = false;

  std::string previous_folder;
  std::vector<std::string> history;
  std::string open_log;  ///< The log file that has been told of a login, and not yet of its end.
  bool has_dialogue = false;  ///< Commands are typed or piped.
  std::vector<BackgroundJob> jobs;

  Environment& environment() { return dictionary.environment(); }
  void print(std::string_view text) const { frame->streams.output->write(text); }
  void warn(const std::string& text) const { frame->streams.errors->write(text + '\n'); }
  /// Before anything else may write, or read what has been written.
  void flush() const;
  /// The width that listings fit.
  std::size_t columns();
};

}  // namespace tae::cl
