#include "tm/languages/languages.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <utility>

#include "globals/text.hpp"
#include "languages/observing/observing.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/jobs/async_jobs.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/jobs/submission.hpp"
#include "tm/languages/pauses.hpp"
#include "tm/languages/single_key.hpp"
#include "tm/screens/proc_name.hpp"
#include "tm/screens/tutoring.hpp"
#include "tm/tcl/named_procs.hpp"
#include "tm/tcl/user_call.hpp"

namespace tae {

std::unique_ptr<ForeignProc> Languages::open(const std::string& path) {
  return lower(path).ends_with(".obs") ? observing::open(path, *this, *this) : cl_.open(path);
}

int Languages::output_descriptor() {
  session_.console().flush();
  const Console::Redirection* const redirection = session_.console().redirection();
  return redirection != nullptr ? redirection->descriptor() : STDOUT_FILENO;
}

void Languages::warn(std::string_view text) { session_.console().message(printable(text)); }

std::optional<std::string> Languages::ask(const std::string& prompt) {
  if (after_keys_.empty()) return session_.ask(prompt);
  after_keys_.pop_back();
  return std::exchange(after_keys_, {});
}

std::optional<char> Languages::read_key() {
  if (sys::is_terminal(STDIN_FILENO)) {
    session_.console().flush();
    const std::optional<char> key = read_single_key();
    if (!sys::take_interrupt()) return key;
    session_.console().print("");  // Leaves the line of the task's prompt.
    throw Error("CL-INTERRUPT", "interrupted");
  }
  if (after_keys_.empty()) {
    const std::optional<std::string> line = session_.ask("");
    if (!line) return std::nullopt;
    after_keys_ = *line + '\n';
  }
  const char key = after_keys_.front();
  after_keys_.erase(0, 1);
  return key;
}

bool Languages::has_user() { return session_.console().has_user(); }

std::optional<Interface> Languages::find_proc(const std::string& name) {
  session_.library().distrust();
  if (session_.library().find(name) == nullptr) return std::nullopt;
  Interface interface;
  session_.quietly([&] { interface = describe(session_, name); });
  return interface;
}

void Languages::run_proc(const std::string& name,
                         const std::function<void(std::span<Variable>)>& bind,
                         const std::string& output) {
  session_.reset_status();
  try {
    const ProcName proc = proc_name_in(session_, name);
    Call call(session_, tae::find_proc(session_, proc.name), proc.subcommand);
    bind(call.parameters());
    std::optional<Console::Redirection> redirection;
    if (!output.empty()) redirection.emplace(session_.console(), output);
    run_with_results(session_, call, {});
  } catch (const Reported&) {
    session_.set_status(-1, session_.skey());
  }
  session_.console().flush();
  if (session_.sfi() < 0) {
    throw Error("TAE-PROCFAIL", fmt::format("{} failed: $SFI is {}, $SKEY is {}", name,
                                            session_.sfi(), in_quotes(session_.skey())));
  }
}

bool Languages::edit(const std::string& proc, std::span<Variable> parameters, std::string help) {
  const std::string help_file =
      session_.library().offer_text(proc, [text = std::move(help)] { return text; });
  return tutor_values(session_, parameters,
                      {.proc = proc, .help_file = help_file, .manner_global = "$TUTOR"});
}

int Languages::start_job(const std::string& proc, const std::string& argument,
                         const std::string& title) {
  Call call(session_, tae::find_proc(session_, proc), "");
  call.parameters().front().assign(Value(argument));
  jobs::Job job = jobs::job_for(session_, call, jobs::Kind::async);
  job.command = title;
  job.placement.backend = "local";
  return jobs::submit_call(session_, call, std::move(job)).id;
}

LanguageHost::JobStatus Languages::job_status(int id, bool waits) {
  const jobs::Job job = jobs::Jobs().wait(
      id, [&](const jobs::Job& /*job*/) { return !waits || sys::interrupt_pending(); });
  return {std::string(name_of(job.state)), is_over(job.state), job.state == jobs::State::succeeded,
          running_time(job)};
}

std::string Languages::job_output(int id) {
  const std::string log = jobs::Jobs().load(id).log;
  const std::string own = fmt::format(" job {} ", id);
  std::string output;
  for (const std::string& line : split(sys::read_file(log, limits::file_bytes), '\n')) {
    if (!line.starts_with("! ") || line.find(own) == std::string::npos) output += line + '\n';
  }
  output.pop_back();
  return output;
}

void Languages::cancel_job(int id) { jobs::Jobs().cancel(id); }

void Languages::print(std::string_view line) { session_.console().print(line); }

Variable* Languages::find_global(const std::string& name) {
  return session_.globals().find(upper(name));
}

void Languages::add_global(Variable global) { session_.globals().add(std::move(global)); }

std::unique_ptr<Pause> Languages::pause(const std::string& place) {
  return start_pause(session_, place, unfinished_line_);
}

void Languages::heed_interrupt() { jobs::heed_interrupt(session_); }

}  // namespace tae
