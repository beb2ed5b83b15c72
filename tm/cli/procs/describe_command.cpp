#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/procs/proc_lookup.hpp"
#include "tm/cli/sessions.hpp"

namespace tae::cli {
namespace {

int print_description(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    const Description description = describe_proc(session, invocation.operands.front());
    print(invocation.has("--json") ? description_json(description)
                                   : description_text(description, Detail::full));
  });
}

}  // namespace

Command describe_command() {
  return {.name = "describe",
          .summary = "Show a proc's parameters and help",
          .operands = "PROC",
          .min_operands = 1,
          .max_operands = 1,
          .flags = {{"--json", "", "Print JSON"}},
          .run = print_description};
}

}  // namespace tae::cli
