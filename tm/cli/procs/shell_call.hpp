#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/arguments.hpp"
#include "tm/cli/command.hpp"
#include "tm/completion/proc_name.hpp"

namespace tae::cli {

/// The call of a proc as the words of a command line give it: `PROC [-SUBCOMMAND] WORD...`.
class ShellCall {
 public:
  ShellCall(Session& session, const Invocation& invocation);

  [[nodiscard]] const ProcName& proc() const { return proc_; }
  /// Throws UsageError for a flag or keyword that is not for these parameters.
  [[nodiscard]] Arguments arguments(std::span<const Variable> parameters) const;

 private:
  const Invocation& invocation_;
  ProcName proc_;
  std::vector<std::string> keywords_;
};

/// Adds `--clock` and `--start`, which stand for the parameters of those names.
std::vector<Flag> with_clock_flags(std::vector<Flag> others);

}  // namespace tae::cli
