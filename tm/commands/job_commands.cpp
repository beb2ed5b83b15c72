// The commands that watch and end jobs.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/commands/variable_lists.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/job_context.hpp"
#include "tm/screens/value_prompt.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

using jobs::Job;
using jobs::State;

/// The jobs that the JOB parameter names. With no jobs at all, that is only worth a warning.
std::vector<std::string> named_jobs(Invocation& call) {
  const auto& children = jobs::context_of(call.session).children();
  std::vector<std::string> names = call.texts("JOB");
  if (children.empty())
    call.session.notify("TAE-EMPTYASY", "this session has no asynchronous jobs");
  if (children.empty() || means_all(names)) {
    names.clear();
    for (const auto& child : children) names.push_back(child.name);
  }
  return names;
}

Job wait_for_job(Session& session, int id, bool stops_for_questions) {
  session.console().flush();
  session.library().distrust();
  return jobs::Jobs().wait(id, [&](const Job& job) {
    jobs::heed_interrupt(session);
    return stops_for_questions && job.state == State::asking;
  });
}

void wait_async(Invocation& call) {
  for (const std::string& name : named_jobs(call)) {
    const jobs::JobContext::Child child = jobs::context_of(call.session).child(name);
    if (!is_over(status_of(child).state) &&
        wait_for_job(call.session, child.id, true).state == State::asking) {
      call.session.reset_status();
      return call.session.notify(
          "TAE-REPWAIT", fmt::format("the job {} asks for values; REPLY answers it", child.name));
    }
    const Job job = status_of(child);
    call.session.set_status(job.sfi, job.skey);
  }
}

void abort_async(Invocation& call) {
  for (const std::string& name : named_jobs(call)) {
    const jobs::JobContext::Child child = jobs::context_of(call.session).child(name);
    if (means_all(call.texts("JOB")) && is_over(status_of(child).state)) continue;
    jobs::Jobs().cancel(child.id);
    wait_for_job(call.session, child.id, false);
    call.session.notify("TAE-ABORTOK", fmt::format("the job {} is aborted", child.name));
  }
}

void abort_batch(Invocation& call) {
  for (const Scalar& id : call.value("JOB").elements())
    jobs::Jobs().cancel(std::get<std::int32_t>(id));
}

void remove_jobs(Invocation& call) {
  jobs::JobContext& context = jobs::context_of(call.session);
  for (const std::string& name : named_jobs(call)) {
    const int id = context.child(name).id;
    if (is_over(status_of(context.child(name)).state)) {
      std::erase_if(context.children(), [&](const auto& child) { return child.id == id; });
    } else if (!means_all(call.texts("JOB"))) {
      throw Error("TAE-NOABO", fmt::format("the job {} has not ended; ABORT-ASYNC ends it", name));
    }
  }
}

std::string_view async_state(const Job& job) {
  if (is_over(job.state)) return "COMPLETE";
  if (job.state == State::paused) return "PAUSED";
  return job.state == State::asking ? "WAITING" : "ACTIVE";
}

void show_async(Invocation& call) {
  constexpr std::string_view row = "{:<16} {:<16} {:<9} {:>6}  {}";
  Console& console = call.session.console();
  if (jobs::context_of(call.session).children().empty() && means_all(call.texts("JOB"))) {
    console.print("...none...");
    return call.session.set_status(1, "NONE");
  }
  console.print(fmt::format(row, "JOB", "PROC", "STATE", "$SFI", "$SKEY"));
  for (const std::string& name :
       means_all(call.texts("JOB")) ? named_jobs(call) : call.texts("JOB")) {
    const jobs::JobContext::Child& child = jobs::context_of(call.session).child(name);
    const Job job = status_of(child);
    if (call.intrinsic.subcommand == "WAITING" && job.state != State::asking) continue;
    console.print(
        printable(fmt::format(row, child.name, child.proc, async_state(job), job.sfi, job.skey)));
    if (job.state == State::paused)
      console.print(
          printable(fmt::format("  {}; to go on: tae jobs resume {}", job.detail, job.id)));
    if (call.text("FORM") == "FULL") {
      console.print(printable(fmt::format("  id {}, time {}, log {}\n  {}", job.id,
                                          running_time(job), job.log, job.command)));
    }
  }
}

void show_batch(Invocation& call) {
  std::vector<Job> all = jobs::Jobs().list();
  std::erase_if(all,
                [](const Job& job) { return job.kind == jobs::Kind::async || is_over(job.state); });
  for (const std::string& line : jobs::job_table(all)) call.session.console().print(line);
}

void emit_status(Invocation& call) {
  const Job* const own = jobs::context_of(call.session).own_job();
  if (own == nullptr || own->kind != jobs::Kind::async)
    throw Error("TAE-ASYONLY", "only an asynchronous job can EMIT");
  jobs::Store().update(own->id, [&](Job& job) {
    if (call.value("$SFI").count() > 0) job.sfi = call.value("$SFI").integer();
    if (call.value("$SKEY").count() > 0) job.skey = call.text("$SKEY");
  });
}

void answer_child(Session& session, jobs::JobContext::Child& child) {
  const jobs::Store store;
  std::vector<Variable> values = wire::read_save_file(store.path(child.id, jobs::file::question));
  bool is_put_off = false;
  const bool answered = ask_for_values(
      session, values,
      {.proc = child.name, .help_file = status_of(child).file, .put_off = &is_put_off});
  if (is_put_off) return;
  if (answered) wire::write_save_file(store.path(child.id, jobs::file::answer), values);
  store.update(child.id, [](Job& job) {
    if (job.state == jobs::State::asking) job.state = jobs::State::running;
  });
  child.question_announced = false;
}

void reply_to_job(Invocation& call) {
  const std::string name = call.text("JOB");

  for (jobs::JobContext::Child& child : jobs::context_of(call.session).children()) {
    if ((name.empty() || equal_folded(child.name, name)) && status_of(child).state == State::asking)
      return answer_child(call.session, child);
  }
  throw Error("TAE-NOWAIT", name.empty() ? "no job asks for values"
                                         : fmt::format("no job {} asks for values", name));
}

}  // namespace

std::span<const Intrinsic> job_commands() {
  constexpr std::string_view some = "JOB string 1:*";
  constexpr std::string_view shown = "JOB string 1:* ALL; FORM keyword 1 BRIEF (BRIEF,FULL)";
  static constexpr std::array commands{
      Intrinsic{"WAIT", "ASYNC", anywhere, 0, some, wait_async},
      Intrinsic{"Abort", "ASYNC", anywhere, 0, some, abort_async},
      Intrinsic{"Abort", "BATCH", anywhere, 0, "JOB integer 1:*", abort_batch},
      Intrinsic{"REMOve", "", anywhere, 0, some, remove_jobs},
      Intrinsic{"SHow", "ASYNC", anywhere, 0, shown, show_async},
      Intrinsic{"SHow", "WAITING", anywhere, 0, shown, show_async},
      Intrinsic{"SHow", "BATCH", anywhere, 0, "", show_batch},
      Intrinsic{"EMIT", "", anywhere, keeps_status, "$SFI integer 0:1 --; $SKEY string 0:1 --",
                emit_status},
      Intrinsic{"REPLy", "", anywhere, 0, "JOB string 0:1 --", reply_to_job},
  };
  return commands;
}

}  // namespace tae
