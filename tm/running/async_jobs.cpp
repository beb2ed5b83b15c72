#include "tm/running/async_jobs.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/clock.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/running/job_context.hpp"

namespace tae::jobs {

Job status_of(const JobContext::Child& child) {
  sys::note_unrepeatable("looked at a job");
  Job job =
      Store().read(child.id) ? Jobs().load(child.id) : Job{.id = child.id, .state = State::lost};
  if (job.state == State::queued) job.skey = child.name;
  if (job.state == State::lost) {
    job.sfi = -1;
    job.skey = "TAE-JOBLOST";
  }
  return job;
}

void announce(Session& session) {
  for (JobContext::Child& child : jobs::context_of(session).children()) {
    const Job job = status_of(child);
    if (is_over(job.state) && std::exchange(child.notify, false)) {
      session.show_message("TAE-ASYNCDONE", fmt::format("the job {} has ended: $SFI={} $SKEY={}",
                                                        child.name, job.sfi, in_quotes(job.skey)));
    }
    if (job.state == State::asking && !std::exchange(child.question_announced, true)) {
      session.show_message("TAE-ASYNCREQ",
                           fmt::format("the job {} asks for values; REPLY answers it", child.name));
    }
  }
}

void abort_children(Session& session) {
  for (const JobContext::Child& child : jobs::context_of(session).children()) {
    if (!is_over(status_of(child).state)) sys::write_file(Store().path(child.id, file::cancel), "");
  }
}

bool ask_parent(Session& session, std::span<Variable> variables) {
  const Job& job = *jobs::context_of(session).own_job();
  if (job.kind != Kind::async)
    throw Error("TAE-NOBATCHCMD", "a batch job has no user to ask for values");
  if (job.origin.parent_is_job)
    throw Error("TAE-ASYPARM", "a job that another job started has no user to ask for values");
  const Store store;
  const std::string answer_file = store.path(job.id, file::answer);
  std::vector<Variable> question;
  for (const Variable& variable : variables) {
    if (variable.resolved().type() != Type::name) question.push_back(variable.detached());
  }
  std::filesystem::remove(answer_file);
  wire::write_save_file(store.path(job.id, file::question), question);
  store.update(job.id, [](Job& record) { record.state = State::asking; });
  for (sys::Backoff backoff(200); Jobs().load(job.id).state == State::asking;) backoff.sleep();

  if (!sys::stamp_of(answer_file)) return false;
  for (const Variable& answer : wire::read_save_file(answer_file)) {
    if (!answer.is_default())
      copy_value(parameter_named(variables, answer.name()).resolved(), answer,
                 session.checks(Source::argument));
  }
  return true;
}

void heed_interrupt(Session& session) {
  if (sys::interrupt_pending()) session.handle_interrupt();
}

}  // namespace tae::jobs
