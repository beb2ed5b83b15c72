#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "libtae/wire/json.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/procs/proc_lookup.hpp"
#include "tm/cli/procs/shell_call.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/completion/session_vocabulary.hpp"
#include "tm/running/last_values.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"
#include "tutor/host.hpp"

namespace tae::cli {
namespace {

void recall_last_values(Session& session, Call& call) {
  const Frame& frame = call.frame();
  const std::string file = last_values_file(frame.file, frame.name, frame.subcommand);
  if (!sys::stamp_of(file)) throw no_last_values(frame.name);
  call.bind({}, {.restore = file});
  session.reset_status();
}

std::vector<Variable> run_named_proc(Session& session, const Invocation& invocation) {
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
  if (invocation.has("--json")) return run_for_results(session, call, options);
  std::vector<Variable> results = run_for_user(session, call, options);
  if (dry)
    session.console().print(
        tcl_call({name, call.frame().subcommand, call.parameters()}, Listed::all));
  return results;
}

/// Standard output is kept for the one object, and all else goes to standard error.
int run_for_program(const Invocation& invocation) {
  const sys::Descriptor output =
      sys::Descriptor::fresh(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  if (!output || ::dup2(STDERR_FILENO, STDOUT_FILENO) < 0) sys::throw_errno("standard output");
  std::vector<Variable> results;
  const auto answer = [&](Session& session) {
    nlohmann::ordered_json object{{"succeeded", session.sfi() > 0},
                                  {"sfi", session.sfi()},
                                  {"skey", session.skey()},
                                  {"message", session.sfi() > 0 ? "" : session.last_message()},
                                  {"results", nlohmann::ordered_json::object()}};
    for (const Variable& result : results) {
      object["results"][lower(result.name())] =
          nlohmann::ordered_json::parse(wire::json_text(result));
      const auto is_lost = [](const Scalar& each) {
        return type_of(each) == Type::real && !std::isfinite(std::get<double>(each));
      };
      if (std::ranges::any_of(result.value().elements(), is_lost))
        session.console().message(fmt::format("tae: {} is null, since JSON has no NaN or infinity",
                                              lower(result.name())));
    }
    sys::write_all(output.get(),
                   object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
  };
  const auto work = [&](Session& session) {
    try {
      results = run_named_proc(session, invocation);
    } catch (const UsageError& fault) {
      throw Error("TAE-BADPAR", fault.what());
    }
  };
  return with_session(settings_for(invocation), work, answer);
}

int run_or_explain(const Invocation& invocation) {
  if (invocation.has("--json") && !invocation.has("--help")) return run_for_program(invocation);
  return with_session(settings_for(invocation), [&](Session& session) {
    if (!invocation.has("--help")) return void(run_named_proc(session, invocation));
    const auto [name, subcommand] = ShellCall(session, invocation).proc();
    const std::string word = subcommand.empty() ? name : name + '-' + subcommand;
    print(description_text(describe_proc(session, word), Detail::brief));
  });
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .summary = "Run a proc; each word is one value. `tae run PROC --help` explains the proc",
      .operands = "PROC [VALUE...] [NAME=VALUE...]",
      .min_operands = 1,
      .max_operands = Command::any_number,
      .flags = with_reuse_flags(with_clock_flags(
          {{"--last", "", "Start from the values of the last run"},
           {"--json", "", "Print the status and results as JSON, and all else on standard error"},
           {"--restore", "FILE", "Start from the values in a save file"},
           {"--dry-run", "", "Check the values and print the command, without running it"}})),
      .explains_operands = true,
      .takes_keywords = true,
      .run = run_or_explain};
}

}  // namespace tae::cli
