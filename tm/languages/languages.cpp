#include "tm/languages/languages.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <utility>

#include "globals/text.hpp"
#include "languages/observing/observing.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/foreign/foreign_file.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/languages/pauses.hpp"
#include "tm/languages/single_key.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/submission.hpp"
#include "tm/running/user_call.hpp"
#include "tm/screens/forms.hpp"
#include "tutor/help/topics.hpp"

namespace tae {

namespace {

cl::Interpreter& cl_of(Session& session) { return session.state<Languages>().cl(); }

std::shared_ptr<ProcFile> open_task(Session& session, const std::string& path, std::string text) {
  return foreign_file(path, std::move(text), cl_of(session).open(path));
}

}  // namespace

ProcFileType cl_scripts() { return {".cl", open_task}; }

ProcFileType observing_programs() {
  return {".obs", [](Session& session, const std::string& path, std::string text) {
            auto& host = session.state<Languages>();
            return foreign_file(path, std::move(text), observing::open(path, host, host));
          }};
}

ProcFileType compiled_tasks() {
  return {.suffix = ".par",
          .open = open_task,
          .is_proc = [](const std::string& path) { return !cl::executable_beside(path).empty(); },
          .locate_installed = [](Session& session,
                                 const std::string& name) { return cl_of(session).locate(name); },
          .installed = [](Session& session) { return cl_of(session).installed_tasks(); }};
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
  sys::note_unrepeatable("read a key");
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

std::string Languages::brief_help(const Interface& proc, const std::string& parameter) {
  SessionHost host(session_);
  return on_one_line(tutor::read_help(host, proc)
                         .parameter(HelpLevel::brief, parameter, proc.name, proc.subcommand));
}

std::vector<std::string> Languages::proc_names() {
  std::vector<std::string> names;
  for (Library::Entry& entry : session_.library().list()) names.push_back(std::move(entry.name));
  return names;
}

std::vector<Variable> Languages::run_proc(const std::string& name,
                                          const std::function<void(std::span<Variable>)>& bind,
                                          const std::string& output) {
  session_.reset_status();
  std::vector<Variable> results;
  try {
    const ProcName proc = proc_name_in(session_, name);
    Call call(session_, tae::find_proc(session_, proc.name), proc.subcommand);
    bind(call.parameters());
    std::optional<Console::Redirection> redirection;
    if (!output.empty()) redirection.emplace(session_.console(), output);
    results = run_with_results(session_, call, {});
  } catch (const Reported&) {
    session_.set_status(-1, session_.skey());
  }
  session_.console().flush();
  if (session_.sfi() < 0) {
    throw Error("TAE-PROCFAIL", fmt::format("{} failed: $SFI is {}, $SKEY is {}", name,
                                            session_.sfi(), in_quotes(session_.skey())));
  }
  return results;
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
