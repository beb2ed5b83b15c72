#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "globals/arguments.hpp"
#include "globals/interface.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/script.hpp"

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

/// One call of a proc: its declarations have run, and its parameters wait for their values.
class Call {
 public:
  enum class Purpose : std::uint8_t { run, describe };

  /// `pool` is the definition's for `subcommand`.
  Call(Session& session, Definition& definition, const std::string& subcommand, FramePool& pool,
       Purpose purpose = Purpose::run);
  Call(Session& session, Definition& definition, const std::string& subcommand,
       Purpose purpose = Purpose::run)
      : Call(session, definition, subcommand, definition.pools[subcommand], purpose) {}
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

  Frame& frame() { return *frame_; }
  std::span<Variable> parameters() { return frame_->scope.parameters(); }
  [[nodiscard]] Interface interface() const;

  /// Takes values from the save file, if one is named, and then from the arguments.
  void bind(const Arguments& arguments, const RunOptions& options);
  /// Checks that no value is missing, and does what the options ask.
  void run(const RunOptions& options);
  /// The same without options.
  void run();
  /// Runs a SELFTUTOR proc, which asks for its own values and so may lack some.
  void run_as_own_tutor();

 private:
  /// Keeps the script alive, and its commands in place, during the call.
  struct ScriptUse {
    explicit ScriptUse(Script& used) : script(used) { script.acquire(); }
    ScriptUse(const ScriptUse&) = delete;
    ScriptUse& operator=(const ScriptUse&) = delete;
    ~ScriptUse() { script.release(); }
    Script& script;
  };

  void declare(Definition& definition, const std::string& subcommand, Purpose purpose,
               bool for_pool);
  void link_to_caller();
  [[noreturn]] void reject(const Error& error);
  void require_values();
  void run_unchecked();
  void restore(const std::string& file);
  void run_observed();
  void run_here();
  void run_foreign();

  Session& session_;
  ScriptUse use_;
  FramePool& pool_;
  std::uint64_t stamp_;
  std::unique_ptr<Frame> frame_;
};

}  // namespace tae
