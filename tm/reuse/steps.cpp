#include "tm/reuse/steps.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "globals/fields.hpp"
#include "globals/number.hpp"
#include "globals/temporarily.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/tracing/filter.hpp"

namespace tae::reuse {

namespace {

using tracing::Aspect;
using tracing::Fact;
using tracing::Record;

// Beside those of the tracer, a transcript has pieces for the STDOUT file, and for the session log.
constexpr char on_redirection = 'r';

std::string shown_path(const std::string& text) {
  const std::string here = sys::current_folder() + '/';
  const std::size_t at = text.find(here);
  return at == std::string::npos ? text : text.substr(0, at) + text.substr(at + here.size());
}

std::string change_of(const Fact& fact) {
  const std::string path = shown_path(fact.path);
  if (fact.aspect == Aspect::matches) return fmt::format("{} matches other files", path);
  if (fact.aspect == Aspect::names || fact.aspect == Aspect::modules)
    return fmt::format("the folder {} holds other names", path);
  if (!fact.is_present()) return fmt::format("{} is there now", path);
  return fmt::format("{}{} {}", fact.aspect == Aspect::left ? "its output " : "", path,
                     sys::exists(fact.path) ? "has changed" : "is gone");
}

std::string first_difference(const std::string& before, const std::string& now) {
  std::vector<std::string> a = split(before, ' ');
  std::vector<std::string> b = split(now, ' ');
  std::ranges::sort(a);
  std::ranges::sort(b);
  std::vector<std::string> differing;
  std::ranges::set_symmetric_difference(a, b, std::back_inserter(differing));
  return differing.empty() ? "" : differing.front().substr(0, differing.front().find('='));
}

std::string pattern_in(const std::string& folder, const std::string& pattern) {
  std::string text;
  for (const char c : folder)
    text += std::string_view("*?[\\").find(c) != std::string_view::npos ? std::string{'\\', c}
                                                                        : std::string{c};
  return text + '/' + pattern;
}

std::int64_t size_of(const Console::Redirection* redirection) {
  return redirection != nullptr ? ::lseek(redirection->descriptor(), 0, SEEK_END) : 0;
}

/// The monitor writes those files unwatched.
bool names_session_log(const Fact& fact) {
  return fact.path.ends_with("/session.log") || fact.path.ends_with("/session.tsl");
}

/// Of each file that was then removed.
void keep_only_presence(std::vector<Fact>& facts) {
  std::set<std::string> removed;
  for (const Fact& fact : facts) {
    if (fact.aspect == Aspect::left && !sys::exists(fact.path)) removed.insert(fact.path);
  }
  for (Fact& fact : facts) {
    if ((fact.aspect == Aspect::content || fact.aspect == Aspect::status) &&
        removed.contains(fact.path))
      fact = {Aspect::presence, fact.path, fact.digest.substr(0, fact.digest.find(' '))};
  }
}

bool is_being_traced() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("TracerPid:")) return !line.ends_with("\t0");
  }
  return true;
}

/// What a step must not change in the session, since that is not given again.
std::string manner_of(Session& session) {
  return fmt::format("{} {} {} {}", static_cast<int>(session.file_names().lowering()),
                     session.globals().erasures(), session.globals().sorted().size(),
                     sys::current_folder());
}

}  // namespace

bool is_asked_for() {
  return sys::environment_switch("TAE_REUSE", false) || sys::environment("TAE_REUSE") == "explain";
}

std::string Steps::Tally::text() const {
  return fmt::format("{} ran, {} reused, saving {:.1f} s", counted(ran, "step"), reused, saved);
}

Steps::Steps(Session& session) : session_(session) {}

std::string Steps::key_of(const Step& step) const {
  Console& console = session_.console();
  const Conventions& conventions = session_.conventions();
  return tracing::digest_of(fmt::format("{}\n{}\n{:d}{:d}{:d}{:d}\n{}", TAE_VERSION,
                                        sys::current_folder(), console.redirection() != nullptr,
                                        console.log().is_open(), conventions.original_rules,
                                        conventions.original_dialogue, step.identity));
}

void Steps::say(const std::string& line) {
  // It is no part of what the steps around have printed.
  session_.console().flush();
  catch_up();
  const std::string text = printable("tae: " + line) + '\n';
  [[maybe_unused]] const auto ignored =
      ::write(tracer_ ? tracer_->real_errors() : STDERR_FILENO, text.data(), text.size());
}

void Steps::start_top_level() {
  tally_ = {};
  examiner_.forget();
  environment_ = environment_now();
  explains_ = sys::environment("TAE_REUSE") == "explain";
  top_level_name_ = fmt::format("{} {:.6f}", ::getpid(), sys::seconds_now());
  if (!cannot_trace_ && is_being_traced()) attach(-1);
}

/// Empty if it need not.
std::string Steps::why_it_runs(const Step& step, Record& record, const std::string& key) {
  for (const Fact& fact : record.facts) examiner_.learn(fact);
  if (record.text_hash != step.text_hash) return "its text has changed";
  if (!record.obstacle.empty()) return "last time it " + shown_path(record.obstacle);
  if (record.environment != environment_)
    return fmt::format("{} has changed in the environment",
                       first_difference(record.environment, environment_));
  bool has_new_stamps = false;
  for (Fact& fact : record.facts) {
    const std::string stamp = fact.stamp;
    if (!examiner_.holds(fact)) return change_of(fact);
    has_new_stamps |= fact.stamp != stamp;
  }
  // The step around it will keep them, and is asked first.
  if (has_new_stamps && (open_.empty() || !open_.back().record.obstacle.empty()))
    records_.write(key, record, false);
  return "";
}

std::optional<Record> Steps::look_up(const Step& step, const std::string& key) {
  const sys::Unwatched unwatched;
  if (has_processes_) examiner_.forget();
  std::optional<Record> record = records_.read(key);
  const std::string why =
      record ? why_it_runs(step, *record, key) : "it has not run with these values here before";
  if (why.empty()) return record;
  if (explains_) say(fmt::format("{} runs, since {}", shortened(step.command, 200), why));
  return std::nullopt;
}

void Steps::replay(const Record& record) {
  Console& console = session_.console();
  console.flush();
  for (const std::string& piece : record.printed) {
    const std::string_view text = std::string_view(piece).substr(1);
    if (piece.front() == tracing::on_errors) order_output();
    if (piece.front() == tracing::on_output || piece.front() == tracing::on_errors)
      sys::write_all(piece.front() == tracing::on_output ? STDOUT_FILENO : STDERR_FILENO, text);
    if (piece.front() == on_redirection) sys::write_all(console.redirection()->descriptor(), text);
    console.log().note_again(piece);
  }
}

bool Steps::run(const Step& step, const std::function<void()>& body) {
  const bool is_top_level = open_.empty();
  if (is_top_level) start_top_level();
  const bool is_own_work_of_noreuse =
      step.text_hash.empty() && session_.frame().header.never_reused;
  if (cannot_trace_ || session_.console().is_copied() || is_own_work_of_noreuse) {
    run_unwatched(body);
    return false;
  }
  const auto conclude = [&] {
    if (!is_top_level) return;
    tracer_.reset();
    if (session_.modes().reports_reuse) say(tally_.text());
  };
  const std::string key = key_of(step);
  if (const auto record = look_up(step, key)) {
    replay(*record);
    give_again(session_, step, record->results);
    absorb(*record);
    conclude();
    return true;
  }
  const Assignments assignments(step);
  const std::string manner = manner_of(session_);
  begin(step);
  try {
    body();
  } catch (...) {
    object("failed, or was cut short");
    end(step, key, {});
    conclude();
    throw;
  }
  const bool is_sound = session_.sfi() >= 0 && manner_of(session_) == manner;
  if (!is_sound) object(session_.sfi() < 0 ? "failed" : "changed the session");
  end(step, key, is_sound ? assignments.results(session_) : std::vector<std::string>{});
  conclude();
  return false;
}

void Steps::call(Frame& frame, const std::function<void()>& body) {
  constexpr int enough_to_tell = 3;
  constexpr double slight = 0.002;
  if (frame.header.never_reused) {
    // As a step it still has a tally, and the procs that it calls may be reused.
    run(step_of_call(session_, frame), [&] { run_unwatched(body); });
    return;
  }
  const bool is_step = !frame.proc->is_internal && (frame.header.kind == ProcKind::procedure ||
                                                    frame.header.kind == ProcKind::process);
  if (!is_step || (!open_.empty() && slight_calls_[frame.proc] >= enough_to_tell)) return body();
  const Step step = step_of_call(session_, frame);
  bool is_slight = false;
  const bool was_skipped = run(step, [&] {
    const double start = sys::seconds_now();
    const std::int64_t before = tally_.ran + tally_.reused;
    sys::note_use(sys::Use::read, frame.file);
    body();
    is_slight = !step.starts_programs && tally_.ran + tally_.reused == before &&
                sys::seconds_now() - start < slight;
  });
  if (is_slight) ++slight_calls_[frame.proc];
  if (was_skipped && frame.header.is_foreign)
    session_.globals().set_task_results(frame.name, frame.assigned);
}

void Steps::run_unwatched(const std::function<void()>& body) {
  session_.console().flush();
  object("ran a proc that is never to be reused");
  examiner_.forget();
  const sys::Unwatched unwatched;
  const Temporarily depth(unwatched_depth_, open_.size());
  body();
  examiner_.forget();
}

void Steps::begin(const Step& step) {
  session_.console().flush();
  catch_up();
  if (!tracer_) tracer_ = std::make_unique<tracing::Tracer>();
  tracer_->capture(true);
  // Procs are looked for again, so that this step is seen to depend on them.
  session_.library().distrust();
  SessionLog& log = session_.console().log();
  log.keeps_notes = true;
  open_.push_back({.record = {.command = step.command,
                              .script = step.script,
                              .folder = sys::current_folder(),
                              .session = top_level_name_,
                              .run = session_.modes().run_number,
                              .text_hash = step.text_hash,
                              .environment = environment_},
                   .started = sys::seconds_now(),
                   .redirected_from = size_of(session_.console().redirection()),
                   .logged_from = log.notes.size()});
  sys::watcher = this;
}

Record Steps::end(const Step& step, const std::string& key, std::vector<std::string> results) {
  try {
    session_.console().flush();
  } catch (const Error&) {
    object("could not write its output");
  }
  catch_up();
  if (has_processes_ && (step.starts_programs || open_.size() == 1))
    object("left a process behind");
  Open open = std::move(open_.back());
  open_.pop_back();
  sys::watcher = nullptr;
  Record& record = open.record;

  if (const Console::Redirection* const redirection = session_.console().redirection()) {
    open.footprint.forget(tracing::full_path(record.folder, redirection->path()));
    const sys::Descriptor file = sys::try_open(
        fmt::format("/proc/self/fd/{}", redirection->descriptor()), O_RDONLY | O_NONBLOCK);
    const bool can_keep = sys::stamp_of(redirection->path()) && file &&
                          size_of(redirection) - open.redirected_from <=
                              static_cast<std::int64_t>(tracing::most_printed) &&
                          ::lseek(file.get(), open.redirected_from, SEEK_SET) >= 0;
    if (can_keep) record.printed.push_back(on_redirection + sys::read_to_end(file.get()));
    if (!can_keep && redirection->path() != "/dev/null")
      record.obstacle = "printed more than can be kept";
  }
  SessionLog& log = session_.console().log();
  record.printed.insert(
      record.printed.end(),
      log.notes.begin() + static_cast<std::ptrdiff_t>(std::min(open.logged_from, log.notes.size())),
      log.notes.end());
  examiner_.forget();
  std::string unsettled;
  record.facts = open.footprint.settle(examiner_, unsettled);
  if (std::ranges::any_of(record.facts, names_session_log))
    record.obstacle = "used the session log";
  record.results = std::move(results);
  if (record.steps == 0 || open.has_started_program) {
    ++record.steps;
    ++tally_.ran;
  }
  record.seconds += sys::seconds_now() - open.started;
  // The step around may have made the file that this one changes in place, and judges that itself.
  const std::string for_outer = record.obstacle;
  if (record.obstacle.empty()) record.obstacle = unsettled;
  if (!record.obstacle.empty()) record.printed.clear();
  records_.write(key, record, true);
  record.obstacle = unsettled.starts_with("changed ") || !for_outer.empty() ? for_outer : unsettled;
  record.seconds -= sys::seconds_now() - open.started;

  log.keeps_notes = !open_.empty();
  if (open_.empty()) log.notes.clear();
  add_to_outer(record);
  return record;
}

void Steps::add_to_outer(const Record& record) {
  if (!open_.empty()) {
    Open& outer = open_.back();
    outer.footprint.add(record.facts, Fact::inherited);
    outer.record.steps += record.steps;
    outer.record.seconds += std::max(record.seconds, 0.0);
    if (!record.obstacle.empty()) object(record.obstacle);
  }
  sys::watcher = open_.empty() || open_.size() == unwatched_depth_ ? nullptr : this;
  if (tracer_) tracer_->capture(!open_.empty() && open_.back().record.obstacle.empty());
}

void Steps::absorb(const Record& reused) {
  tally_.reused += reused.steps;
  tally_.saved += reused.seconds;
  if (has_processes_) catch_up();
  add_to_outer(reused);
}

std::optional<Record> Steps::reusable(Step& round) {
  return open_.empty() || cannot_trace_ ? std::nullopt : look_up(round, round.key = key_of(round));
}

// The fields are the tally, the round's obstacle, steps and time saved, and then its facts.
std::string Steps::run_in_copy(const Step& round,
                               const std::function<bool(std::vector<std::string>&)>& body) {
  std::vector<std::string> report;
  if (open_.empty() || cannot_trace_) {
    body(report);
    return "";
  }
  const std::string& key = round.key;
  tracer_->disown();
  tracer_.reset();
  originals_.splice(originals_.end(), open_);
  tally_ = {};
  has_processes_ = false;
  begin(round);
  if (!body(report)) object("failed");
  const Record record = end(round, key, std::move(report));
  tracer_.reset();
  std::string text;
  for (const std::string& field :
       {std::to_string(tally_.ran), std::to_string(tally_.reused), std::to_string(tally_.saved),
        record.obstacle, std::to_string(record.steps)})
    append_field(text, field);
  for (const Fact& fact : record.facts) text += to_line(fact);
  return text;
}

void Steps::absorb(std::string_view from_copy) {
  constexpr std::size_t first_fact = 5;
  examiner_.forget();
  const std::vector<std::string> fields = fields_in(from_copy);
  if (fields.size() <= first_fact) return object("had a round that was cut short");
  tally_ = {tally_.ran + std::stoll(fields[0]), tally_.reused + std::stoll(fields[1]),
            tally_.saved + std::stod(fields[2])};
  Record record{
      .obstacle = fields[3], .seconds = std::stod(fields[2]), .steps = std::stoll(fields[4])};
  for (std::size_t i = first_fact; i + tracing::fields_of_fact <= fields.size();
       i += tracing::fields_of_fact)
    record.facts.push_back(tracing::fact_from(&fields[i]));
  add_to_outer(record);
}

void Steps::catch_up() {
  if (!tracer_) return;
  const sys::Unwatched unwatched;
  tracing::Tracer::Report report = tracer_->report();
  if (has_processes_) examiner_.forget();
  has_processes_ = report.has_processes;
  if (open_.empty()) return;
  if (is_removing_) keep_only_presence(report.facts);
  open_.back().footprint.add(report.facts);
  for (Open& open : open_) {
    for (const std::string& piece : report.printed) {
      open.printed += piece.size();
      if (open.record.obstacle.empty() && open.printed > tracing::most_printed)
        open.record.obstacle = "printed more than can be kept";
      if (open.record.obstacle.empty()) open.record.printed.push_back(piece);
    }
  }
  if (!report.obstacle.empty()) object(report.obstacle);
}

void Steps::object(const std::string& what) {
  for (Open& open : open_) {
    if (open.record.obstacle.empty()) open.record.obstacle = what;
  }
  // Nothing more need be kept of their output, and the user may need the real terminal.
  if (tracer_) {
    tracing::Tracer::Report last = tracer_->report();
    has_processes_ = last.has_processes;
    if (!open_.empty()) open_.back().footprint.add(last.facts);
    tracer_->capture(false);
  }
}

void Steps::while_removing(const std::function<void()>& removal) {
  catch_up();
  const Temporarily removing(is_removing_, true);
  removal();
  catch_up();
}

void Steps::note_unrepeatable(std::string_view what) {
  const sys::Unwatched unwatched;
  object(std::string(what));
}

void Steps::note(sys::Use use, const std::string& path) {
  const int fault = errno;
  const sys::Unwatched unwatched;
  if (has_processes_) catch_up();
  const std::string full =
      tracing::full_path(path.starts_with('/') ? "/" : sys::current_folder(), path);
  tracing::Footprint& footprint = open_.back().footprint;
  if (use == sys::Use::read &&
      (full == "/dev/stdin" || full == "/dev/tty" || full.starts_with("/dev/fd/") ||
       tracing::Examiner::glance(Aspect::presence, full).digest == "o") &&
      full != "/dev/null")
    object("read " + path);
  if (use == sys::Use::probe) footprint.see(Aspect::presence, full);
  if (use == sys::Use::list) footprint.see(Aspect::names, full);
  if (use == sys::Use::match)
    footprint.see(tracing::Examiner::glance(
        Aspect::matches, path.starts_with('/') ? path : pattern_in(sys::current_folder(), path)));
  if (use == sys::Use::read || use == sys::Use::update)
    footprint.see(tracing::Examiner::glance(Aspect::content, full));
  if (use == sys::Use::replace || use == sys::Use::update) {
    footprint.write(full, use == sys::Use::replace ? Fact::replaced : 0);
    examiner_.forget();
  }
  errno = fault;
}

bool Steps::attach(pid_t child) {
  const sys::Unwatched unwatched;
  if (child > 0 && !cannot_trace_ && tracer_->attach(child))
    return open_.back().has_started_program = has_processes_ = true;
  object("could not be traced");
  if (!std::exchange(cannot_trace_, true))
    say("programs cannot be traced here, as under a debugger or in some containers, so every step "
        "runs");
  return false;
}

void Steps::admit_tracer() const { ::prctl(PR_SET_PTRACER, tracer_->id()); }

bool Steps::start_filter() const { return tracing::start_filter(); }

void Steps::order_output() {
  if (!open_.empty() && open_.back().record.obstacle.empty()) catch_up();
}

}  // namespace tae::reuse
