#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/interface.hpp"

namespace tae {

/// A proc in another language than TCL. Forms, help, jobs and the rest need no more of it than
/// this.
class ForeignProc {
 public:
  virtual ~ForeignProc() = default;

  /// With their defaults. Runs nothing.
  virtual std::vector<Variable> parameters() = 0;
  /// Whether running it matters even if it leaves the same files.
  [[nodiscard]] virtual bool acts_on_the_world() const { return false; }
  /// In the format of a PDF's help text.
  virtual std::string help() = 0;
  /// Returns the parameters that it has assigned. Throws an Error if it fails. Only when
  /// another proc calls it do they also become its defaults, as when one IRAF script calls another.
  virtual std::vector<Variable> run(std::span<Variable> parameters, bool is_nested) = 0;
};

/// The monitor, as the other languages see it.
class LanguageHost {
 public:
  virtual ~LanguageHost() = default;

  /// Where output goes now, once all that the monitor has printed is there.
  virtual int output_descriptor() = 0;
  /// On the stream of messages, without a key.
  virtual void warn(std::string_view text) = 0;
  /// A line from the user or from standard input; nothing at its end.
  virtual std::optional<std::string> ask(const std::string& prompt) = 0;
  /// Whether someone is at a terminal, and could answer again after a mistake.
  virtual bool has_user() = 0;

  /// Nothing if there is no such proc.
  virtual std::optional<Interface> find_proc(const std::string& name) = 0;
  /// The one line of help on a parameter of that proc.
  virtual std::string brief_help(const Interface& proc, const std::string& parameter) = 0;
  /// Those of the libraries.
  virtual std::vector<std::string> proc_names() = 0;
  /// `bind` gives the parameters their values. Output goes to the file `output`, if one is named.
  /// Throws if the arguments are refused or the proc fails. Returns the results that `bind` has
  /// left to it.
  virtual std::vector<Variable> run_proc(const std::string& name,
                                         const std::function<void(std::span<Variable>)>& bind,
                                         const std::string& output) = 0;
  /// Lets the user change the values in a form. Returns whether they accepted it.
  virtual bool edit(const std::string& proc, std::span<Variable> parameters, std::string help) = 0;

  struct JobStatus {
    std::string state;
    bool is_over = false;
    bool has_succeeded = false;
    std::string time;
  };
  /// Starts a proc at once as a job, which is listed as `title`, and gives its id.
  virtual int start_job(const std::string& proc, const std::string& argument,
                        const std::string& title) = 0;
  virtual JobStatus job_status(int id, bool waits) = 0;
  virtual std::string job_output(int id) = 0;
  virtual void cancel_job(int id) = 0;
};

}  // namespace tae
