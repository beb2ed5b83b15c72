#include <fmt/core.h>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/trust.hpp"

namespace tae::cli {
namespace {

int allow_folder(const Invocation& invocation) {
  const std::string folder = sys::current_folder();
  const bool trusted = !invocation.has("--revoke");
  set_trusted(folder, trusted);
  print(fmt::format("Logon procs in {} will {}.\n", printable(folder),
                    trusted ? "run" : "be skipped"));
  return exit_success;
}

}  // namespace

Command allow_command() {
  return {.name = "allow",
          .summary = "Let the logon procs of the current folder run",
          .flags = {{"--revoke", "", "Take that permission back"}},
          .run = allow_folder};
}

}  // namespace tae::cli
