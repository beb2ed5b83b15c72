#include <fmt/core.h>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/monitor.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/proc_lookup.hpp"
#include "tm/cli/shell_call.hpp"
#include "tm/prompt/session_vocabulary.hpp"
#include "tm/session/last_values.hpp"
#include "tm/tcl/named_procs.hpp"
#include "tm/tcl/user_call.hpp"

namespace tae::cli {
namespace {

void recall_last_values(Session& session, Call& call) {
  const Frame& frame = call.frame();
  const std::string file = last_values_file(frame.script.path(), frame.name, frame.subcommand);
  if (!sys::stamp_of(file))
    throw Error("TAE-NOLAST", frame.name + " has no last values, since it has not been run");
  call.bind({}, {.restore = file});
  session.reset_status();
}

void run_named_proc(Session& session, const Invocation& invocation) {
  const ShellCall given(session, invocation);
  const auto& [name, subcommand] = given.proc();
  if (session.library().find(name) == nullptr && intrinsic_interface(session, name, "")) {
    throw Error(
        "TAE-NOPROC",
        fmt::format("{} is a command of TCL, not a proc; use: tae -c '{} ...'", upper(name), name));
  }
  const bool dry = invocation.has("--dry-run");
  const RunOptions options{.restore = invocation.value("--restore").value_or(""),
                           .run_type = dry ? RunType::check_only : RunType::here};
  Call call(session, find_proc(session, name), subcommand);
  if (invocation.has("--last")) recall_last_values(session, call);
  call.bind(given.arguments(call.parameters()), options);
  run_for_user(session, call, options);
  if (dry)
    session.console().print(
        tcl_call({name, call.frame().subcommand, call.parameters()}, Listed::all));
}

int run_or_explain(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    if (!invocation.has("--help")) return run_named_proc(session, invocation);
    const auto [name, subcommand] = ShellCall(session, invocation).proc();
    const std::string word = subcommand.empty() ? name : name + '-' + subcommand;
    print(description_text(describe_proc(session, word), Detail::brief));
  });
}

}  // namespace

Command run_command() {
  return {.name = "run",
          .summary = "Run a proc; each word is one value. `tae run PROC --help` explains the proc",
          .operands = "PROC [VALUE...] [NAME=VALUE...]",
          .min_operands = 1,
          .max_operands = Command::any_number,
          .flags = with_clock_flags(
              {{"--last", "", "Start from the values of the last run"},
               {"--restore", "FILE", "Start from the values in a save file"},
               {"--dry-run", "", "Check the values and print the command, without running it"}}),
          .explains_operands = true,
          .takes_keywords = true,
          .run = run_or_explain};
}

}  // namespace tae::cli
