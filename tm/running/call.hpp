#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "globals/arguments.hpp"
#include "globals/interface.hpp"
#include "system/signals.hpp"
#include "system/stack.hpp"
#include "tm/session/proc.hpp"
#include "tm/session/session.hpp"

namespace tae {

enum class RunType : std::uint8_t { here, check_only, async, async_process, batch };

/// What the command qualifiers ask for.
struct RunOptions {
  std::string restore;  ///< A save file to take values from first.
  std::string save;
  std::string output;
  RunType run_type = RunType::here;
  std::string job;  ///< Its name, or for batch its queue.
  bool notify = false;
};

/// The parameters that the text between the bars after a proc's name is bound to.
std::vector<Variable> command_qualifiers();
RunOptions bind_run_options(Session& session, const Arguments& qualifiers);

/// A typed call whose arguments were refused, for TUTOR to take up.
struct RejectedCall {
  std::string by_this_command;
  std::string by_last_command;
};

/// One call of a proc: its declarations have run, and its parameters wait for their values.
class Call {
 public:
  Call(Session& session, Proc& proc, const std::string& subcommand, Purpose purpose = Purpose::run);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { proc_.recycle(std::move(frame_)); }

  /// Whether a call from within a proc would now be no more than its binding and its body.
  static bool has_no_surroundings(Session& session) {
    const GlobalTable& globals = session.globals();
    return !session.modes().reuses && session.console().redirection() == nullptr &&
           !session.may_echo() && !sys::interrupt_pending() && !globals.has_unusual_calls() &&
           session.frames().size() <= limits::proc_levels && !sys::is_stack_low();
  }

  Frame& frame() { return *frame_; }
  std::span<Variable> parameters() { return frame_->scope.parameters(); }
  [[nodiscard]] Interface interface() const;

  /// Takes values from the save file, if one is named, and then from the arguments.
  void bind(const Arguments& arguments, const RunOptions& options);
  /// Makes null what does not apply, and throws TAE-RULE. Running does this too.
  void apply_rules();
  /// Checks that no value is missing, and does what the options ask.
  void run(const RunOptions& options);
  /// The same without options.
  void run();
  /// Runs a SELFTUTOR proc, which asks for its own values and so may lack some.
  void run_as_own_tutor();
  /// After a run: the NAME parameters that have values, and what a task has assigned.
  [[nodiscard]] std::vector<Variable> results() const;

 private:
  [[noreturn]] void reject(const Error& error);
  void require_values();
  void run_unchecked();
  void restore(const std::string& file);
  void run_observed();
  void run_or_reuse();
  void run_here() {
    const Session::Entered entered(session_, *frame_);
    proc_.run(session_, *frame_);
  }

  Session& session_;
  Proc& proc_;
  ProcFile::Use use_;
  std::unique_ptr<Frame> frame_;
};

}  // namespace tae
