#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/binding.hpp"
#include "globals/error.hpp"
#include "globals/interface.hpp"
#include "pictures/raster.hpp"

namespace tae {

inline Error no_last_values(const std::string& proc) {
  return {"TAE-NOLAST", proc + " has no last values, since it has not been run"};
}

/// A glimpse of a file.
struct Preview {
  std::shared_ptr<const pictures::Raster> picture;
  std::string caption;
  std::string text;
};

/// A run that goes on beside its form. It is ended with this.
class Trial {
 public:
  virtual ~Trial() = default;
  /// Takes in what it has printed, and once it is over all the rest. Hardly waits.
  virtual void poll() = 0;
  virtual void stop() = 0;

  bool is_over = false;
  bool has_succeeded = false;
  double seconds = 0;
  std::string output;
  std::vector<std::pair<std::string, std::string>> results;
  std::vector<std::string> files;  ///< Those among its values that it has written.
};

/// The monitor, as the screens see it. Faults are thrown as Error, and nothing is printed unless a
/// function says so.
class Host {
 public:
  virtual ~Host() = default;

  // Procs and files.
  /// Runs declarations only. With no subcommand named, takes the default if there is one.
  virtual Interface describe(const std::string& proc, const std::string& subcommand) = 0;
  /// The files of a type, such as ".pdf", in the libraries, by name.
  virtual std::vector<LibraryEntry> list(std::string_view type) = 0;
  /// The path of a file in the libraries; empty if there is none.
  virtual std::string find_file(const std::string& name, std::string_view type) = 0;
  /// Decoded.
  virtual std::string read_text(const std::string& path) = 0;
  /// The values of the parameter that start with `start`. Paths of folders end in `/`.
  virtual std::vector<std::string> complete_value(const Declaration& parameter,
                                                  std::string_view start) = 0;

  /// The paths that start with `start`.
  std::vector<std::string> complete_path(std::string_view start) {
    return complete_value({}, start);
  }

  virtual Preview preview(const std::string& path) = 0;
  /// Replaces a leading `~`, as a shell would.
  virtual std::string expand_home(const std::string& path) = 0;

  // Variables.
  /// The values of one of the monitor's own string globals, such as `$MENUOPT`.
  virtual std::vector<std::string> global(std::string_view name) = 0;
  virtual void set_global(std::string_view name, std::span<const std::string> values) = 0;
  /// Replaces each `&name`. One that is unknown or has no value stays as text.
  virtual std::string substitute(std::string_view text) = 0;
  /// For binding values that the user types.
  virtual Caller caller() = 0;

  // Save files.
  virtual std::vector<Variable> restore(const std::string& file) = 0;
  virtual void save(const std::string& file, std::span<const Variable> variables) = 0;
  /// What the proc was last run with; nothing if it never was.
  virtual std::optional<std::vector<Variable>> last_values(const Interface& proc) = 0;

  /// What its form held when the user last left it, if that was after its last run.
  virtual std::optional<std::vector<Variable>> left_values(const Interface& proc) = 0;
  virtual void keep_left_values(const Interface& proc, std::span<const Variable> values) = 0;

  /// Starts the call, which has those values, in a copy of the monitor that leaves the screen
  /// alone.
  virtual std::unique_ptr<Trial> start_trial(const std::string& call,
                                             std::span<const Variable> values) = 0;

  // These leave the screen, and use the terminal in the ordinary way.
  /// Runs a line of TCL, which reports its own faults. Returns whether it succeeded.
  virtual bool execute(const std::string& command) = 0;
  /// Opens the form of `proc[-subcommand] [values]`. Returns whether the user ran the proc.
  virtual bool tutor(const std::string& call) = 0;
  virtual void print(std::string_view line) = 0;
  virtual void report(const Error& error) = 0;
  /// Nothing at the end of input.
  virtual std::optional<std::string> ask(const std::string& prompt) = 0;
  /// The key of the last message shown.
  virtual std::string last_key() = 0;
};

}  // namespace tae
