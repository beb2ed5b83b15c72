#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/procs/proc_lookup.hpp"
#include "tm/cli/procs/shell_call.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/screens/forms.hpp"

namespace tae::cli {
namespace {

int open_form(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    require_terminal("tae tutor", "tae run takes the values as arguments");
    keep_history_on_file(session);
    SessionHost host(session);
    const ShellCall given(session, invocation);
    const auto& [name, subcommand] = given.proc();
    const Interface proc = host.describe(name, subcommand);
    tutor_proc(host, {.proc = name,
                      .subcommand = subcommand,
                      .arguments = given.arguments(proc.parameters),
                      .recalls = invocation.has("--last"),
                      .purpose = tutor::Purpose::shell_call,
                      .manner = invocation.has("--noscreen") ? tutor::Manner::noscreen
                                                             : tutor::Manner::screen});
  });
}

}  // namespace

Command tutor_command() {
  return {.name = "tutor",
          .summary = "Fill in a proc's form, with its help at hand, and run it",
          .operands = "PROC [VALUE...] [NAME=VALUE...]",
          .min_operands = 1,
          .max_operands = Command::any_number,
          .flags = {{"--last", "", "Start from the values of the last run"},
                    {"--noscreen", "", "Ask line by line, as for a screen reader"}},
          .takes_keywords = true,
          .run = open_form};
}

}  // namespace tae::cli
