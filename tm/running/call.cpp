#include "tm/running/call.hpp"

#include <fmt/core.h>

#include "globals/diagnostic.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/signals.hpp"
#include "system/stack.hpp"
#include "tm/reuse/steps.hpp"
#include "tm/running/last_values.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/recording.hpp"
#include "tm/running/submission.hpp"

namespace tae {
namespace {

[[noreturn]] void refuse_nesting(Session& session, const Proc& proc) {
  throw Error(
      "TAE-MAXPNEST",
      fmt::format(
          "calling {} would nest procs more than {} deep; does one call itself without end?",
          proc.name, session.frames().size() - 1));
}

}  // namespace

Call::Call(Session& session, Proc& proc, const std::string& subcommand, Purpose purpose)
    : session_(session), proc_(proc), use_(proc.file) {
  if (session.frames().size() > limits::proc_levels || sys::is_stack_low())
    refuse_nesting(session, proc);
  if (session.may_echo() && purpose == Purpose::run && !proc.is_internal &&
      session.echo_mode(session.frame().level) == 'T')
    session.console().print(with_folder(proc.file.path()));
  frame_ = proc.declare(session, subcommand, purpose);
}

std::vector<Variable> Call::results() const {
  std::vector<Variable> all = frame_->assigned;
  for (const Variable& parameter : frame_->scope.parameters()) {
    if (parameter.type() == Type::name && !parameter.resolved().value().is_unset())
      all.push_back(parameter.detached());
  }
  return all;
}

Interface Call::interface() const {
  Frame& frame = *frame_;
  Interface result{.name = frame.name,
                   .kind = frame.header.kind,
                   .file = frame.file,
                   .help_file = help_file_of(session_, frame),
                   .subcommands = frame.subcommands,
                   .subcommand = frame.subcommand,
                   .rules = frame.rules};
  for (const Variable& parameter : frame.scope.parameters()) {
    // A default target lives in the frame, which the interface outlives.
    result.parameters.push_back(parameter.target() != nullptr ? Variable(parameter.declaration())
                                                              : parameter);
  }
  return result;
}

void Call::restore(const std::string& file) {
  std::vector<Variable> saved;
  try {
    saved = wire::read_save_file(save_file_to_read(session_.file_names(), file));
  } catch (const Error& error) {
    throw Error("TAE-BADPFILE", error.text());
  }
  for (const Variable& variable : saved) {
    Variable* const parameter = find_variable(parameters(), variable.name());
    if (parameter == nullptr) {
      session_.notify("TAE-NOTUSED", fmt::format("{} holds {}, which is no parameter of {}", file,
                                                 variable.name(), frame_->name));
    } else if (parameter->type() != Type::name && !variable.value().is_unset()) {
      copy_value(*parameter, variable, session_.checks(Source::argument));
    }
  }
}

void Call::reject(const Error& error) {
  std::string text = fmt::format("{}: {}", frame_->name, error.text());
  if (const std::string_view typed = session_.frame().typed_command(); !typed.empty()) {
    session_.state<RejectedCall>().by_this_command = typed;
    if (session_.modes().attended && !session_.conventions().original_dialogue)
      text += "; TUTOR opens the form";
  }
  throw Error(error.key(), text, error.offset());
}

void Call::bind(const Arguments& arguments, const RunOptions& options) {
  try {
    if (!options.restore.empty()) restore(options.restore);
    bind_arguments(parameters(), arguments, session_.caller(session_.frame()));
  } catch (const Error& error) {
    reject(error);
  }
}

void Call::apply_rules() {
  if (!frame_->rules) return;
  const Rules::Verdict verdict = frame_->rules->apply(parameters());
  const auto is_needed = [](const Variable& each) {
    return each.is_missing() && each.type() != Type::name;
  };
  // What is missing is the first thing to mend, and may be why another does not apply.
  if (std::ranges::any_of(parameters(), is_needed)) return;
  if (!verdict.misplaced.empty()) throw Error("TAE-RULE", verdict.misplaced.front().text);
  if (!verdict.broken.empty()) throw Error("TAE-RULE", verdict.broken.front().text);
}

void Call::require_values() {
  const auto is_complete = [](const Variable& each) {
    return !each.is_missing() && each.qualifiers().empty();
  };
  if (!frame_->rules && std::ranges::all_of(parameters(), is_complete)) return;
  try {
    apply_rules();
    require_parameters(parameters());
  } catch (const Error& error) {
    reject(error);
  }
}

void Call::run(const RunOptions& options) {
  require_values();
  if (!options.save.empty()) {
    std::vector<Variable> saved;
    for (const Variable& parameter : parameters()) saved.push_back(parameter.detached());
    try {
      wire::write_save_file(session_.file_names().to_write(options.save, ".par"), saved);
    } catch (const Error& error) {
      throw Error("TAE-SAVERR", error.text());
    }
  }
  if (options.run_type == RunType::check_only)
    return session_.set_status(1, with_folder(frame_->file));
  if (options.run_type != RunType::here) return jobs::run_as_job(session_, *this, options);
  if (options.output.empty()) return run();

  const Console::Redirection redirection(session_.console(),
                                         session_.file_names().to_write(options.output, ".lis"));
  frame_->standard_output->store(Value(std::vector<Scalar>{redirection.path(), "CREATE"}));
  run();
  redirection.finish();
  session_.library().distrust();
}

void Call::run_as_own_tutor() {
  frame_->scope.find("_TUTOR")->store_single<std::int32_t>(1);
  run_unchecked();
}

void Call::run() {
  require_values();
  run_unchecked();
}

void Call::run_unchecked() {
  if (sys::interrupt_pending()) session_.handle_interrupt();
  const Console::Redirection* const redirection = session_.console().redirection();
  if (redirection != nullptr && frame_->standard_output->is_default()) {
    frame_->standard_output->store(Value(std::vector<Scalar>{redirection->path(), "APPEND"}));
  }
  if (frame_->level == 1 || session_.globals().may_report_usage()) return run_observed();
  run_or_reuse();
}

void Call::run_or_reuse() {
  if (!session_.modes().reuses) return run_here();
  reuse::steps_of(session_).call(*frame_, [this] { run_here(); });
}

/// Runs with an entry in the session log, and with its use of the machine measured.
void Call::run_observed() {
  SessionLog& log = session_.console().log();
  if (frame_->level == 1 && log.is_open())
    log.note_start(frame_->file, parameters(), frame_->visible_globals());
  const Usage::Reading start = Usage::read();
  if (frame_->level == 1) {
    history::record(session_, *this, [this] { run_or_reuse(); });
  } else {
    run_or_reuse();
  }
  session_.usage().note_proc(frame_->name, start);
  if (frame_->level == 1) log.note_end(session_.sfi(), session_.skey());
  if (session_.globals().may_report_usage() && (session_.globals().text("$AUTOUSAGE") == "ALL" ||
                                                (session_.globals().text("$RUNTYPE") == "BATCH" &&
                                                 session_.echo_mode(frame_->level - 1) != 'N'))) {
    for (const std::string& line : session_.usage().table()) session_.console().print(line);
  }
}

}  // namespace tae
