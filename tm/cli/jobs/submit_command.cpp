#include "tm/cli/commands.hpp"
#include "tm/cli/jobs/placement_flags.hpp"
#include "tm/cli/procs/shell_call.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/submission.hpp"

namespace tae::cli {
namespace {

int submit_proc(const Invocation& invocation) {
  const jobs::Placement placement = placement_from(invocation);
  return with_session(settings_for(invocation), [&](Session& session) {
    const ShellCall given(session, invocation);
    Call call(session, find_proc(session, given.proc().name), given.proc().subcommand);
    call.bind(given.arguments(call.parameters()),
              {.restore = invocation.value("--restore").value_or("")});
    jobs::Job job = jobs::job_for(session, call, jobs::Kind::batch);
    job.placement = placement;
    warn_of_logout(job);
    session.console().print(std::to_string(jobs::submit_call(session, call, std::move(job)).id));
  });
}

}  // namespace

Command submit_command() {
  std::vector<Flag> flags = placement_flags();
  flags.push_back({"--after", "ID", "Start only once that job has succeeded; may be repeated"});
  flags.push_back({"--restore", "FILE", "Start from the values in a save file"});
  return {.name = "submit",
          .summary = "Start a proc as a batch job, and print the job's id",
          .operands = "PROC [VALUE...] [NAME=VALUE...]",
          .min_operands = 1,
          .max_operands = Command::any_number,
          .flags = with_reuse_flags(with_clock_flags(std::move(flags))),
          .takes_keywords = true,
          .run = submit_proc};
}

}  // namespace tae::cli
