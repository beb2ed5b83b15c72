#include "tm/tcl/call.hpp"

#include <fmt/core.h>

#include "globals/diagnostic.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/signals.hpp"
#include "system/stack.hpp"
#include "tm/history/recording.hpp"
#include "tm/jobs/submission.hpp"
#include "tm/process/run_process.hpp"
#include "tm/session/last_values.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/global_definitions.hpp"
#include "tm/tcl/named_procs.hpp"

namespace tae {
namespace {

Variable implicit_local(std::string name, Scalar initial, int max_count = 1) {
  const Type type = type_of(initial);
  return Variable({.name = std::move(name),
                   .type = type,
                   .max_count = max_count,
                   .initial = Value(std::move(initial)),
                   .intrinsic = true});
}

/// Changes whenever declarations that gave one result might give another.
std::uint64_t declaration_stamp(Session& session) {
  return session.globals().erasures() + session.defined_commands().generation();
}

[[noreturn]] void refuse_subcommand(Session& session, const Frame& frame, const Error& error) {
  session.report(error);
  std::vector<std::string> names;
  for (const Subcommand& subcommand : frame.subcommands) names.push_back(subcommand.name);
  if (!names.empty()) {
    session.report(
        {"TAE-SUBAVL", fmt::format("the subcommands of {} are: {}", frame.name, listing(names))});
  }
  throw Reported{};
}

void check_subcommand(Session& session, const Frame& frame) {
  const std::string& wanted = frame.requested_subcommand;
  const auto matches = std::ranges::count_if(
      frame.subcommands, [&](const Subcommand& each) { return abbreviates(wanted, each.name); });
  if (wanted.empty()) {
    if (frame.subcommands.empty() || !frame.subcommand.empty() || frame.describing) return;
    refuse_subcommand(session, frame,
                      {"TAE-SUBREQ", fmt::format("{0} needs a subcommand, as in {0}-{1}",
                                                 frame.name, frame.subcommands.front().name)});
  }
  if (matches == 0) {
    refuse_subcommand(session, frame,
                      {"TAE-UNRECSUB", fmt::format("{} has no subcommand {}", frame.name, wanted)});
  }
  if (matches > 1) {
    refuse_subcommand(session, frame,
                      {"TAE-SUBTWC", fmt::format("{} is the start of several subcommands of {}",
                                                 wanted, frame.name)});
  }
}

}  // namespace

Call::Call(Session& session, Definition& definition, const std::string& subcommand, FramePool& pool,
           Purpose purpose)
    : session_(session), use_(definition.script), pool_(pool), stamp_(declaration_stamp(session)) {
  if (session.frames().size() > limits::proc_levels || sys::is_stack_low()) {
    throw Error(
        "TAE-MAXPNEST",
        fmt::format(
            "calling {} would nest procs more than {} deep; does one call itself without end?",
            definition.name, session.frames().size() - 1));
  }
  bool must_declare =
      purpose == Purpose::describe || session.globals().is_on(Switch::no_valid_checks);
  if (session.may_echo() && purpose == Purpose::run) {
    const int level = session.frame().level;
    if (session.echo_mode(level) == 'T' && !definition.is_internal())
      session.console().print(with_folder(definition.script.path()));
    must_declare |= session.echo_mode(level + 1) == 'F';
  }
  if (must_declare || pool.idle.empty() || pool.stamp != stamp_) {
    declare(definition, subcommand, purpose, !must_declare);
    return;
  }
  frame_ = std::move(pool.idle.back());
  pool.idle.pop_back();
  frame_->scope.reset();
  link_to_caller();
}

Call::~Call() {
  Frame& frame = *frame_;
  if (!frame.reusable || pool_.stamp != stamp_ || frame.scope.changes() != pool_.scope_changes)
    return;
  frame.internals.keep(pool_.internals);
  frame.blocks.clear();
  frame.for_loops.clear();
  pool_.idle.push_back(std::move(frame_));
}

void Call::link_to_caller() {
  Frame& caller = session_.frame();
  frame_->caller = &caller;
  frame_->level = caller.level + 1;
  if (frame_->definition->is_internal()) {
    frame_->enclosing = &caller;
    frame_->forget_slots();
  }
}

void Call::declare(Definition& definition, const std::string& subcommand, Purpose purpose,
                   bool for_pool) {
  frame_ = std::make_unique<Frame>(session_.globals(), definition.script);
  Frame& frame = *frame_;
  frame.definition = &definition;
  frame.name = definition.name;
  frame.requested_subcommand = subcommand;
  frame.describing = purpose == Purpose::describe;
  frame.reusable = for_pool;
  frame.place = at_header;
  frame.next_line = definition.first_line;
  link_to_caller();
  frame.standard_output = &frame.scope.add_local(standard_output_variable());
  frame.on_fail = &frame.scope.add_local(implicit_local("_ONFAIL", "RETURN", 2));
  frame.scope.add_local(implicit_local("_PROC", definition.name));
  frame.scope.add_local(implicit_local("_SUBCMD", ""));
  frame.scope.add_local(implicit_local("_TUTOR", 0));
  if (const auto& foreign = definition.script.foreign()) {
    for (Variable& parameter : foreign->parameters())
      frame.scope.add_parameter(std::move(parameter));
    frame.declared = true;
    frame.reusable = false;  // Its defaults are whatever was last learned.
  } else {
    const Session::Entered entered(session_, frame);
    run_lines(session_, frame);
  }
  if (!frame.declared) throw Reported{};
  check_subcommand(session_, frame);

  frame.reusable &= frame.header.kind != ProcKind::globals;
  if (!frame.reusable) return;
  if (pool_.stamp != stamp_) {
    pool_ = {.serial = session_.next_serial(),
             .stamp = stamp_,
             .scope_changes = frame.scope.changes(),
             .internals = frame.internals.size()};
  }
}

Interface Call::interface() const {
  Frame& frame = *frame_;
  Interface result{.name = frame.name,
                   .kind = frame.header.kind,
                   .file = frame.script.path(),
                   .help_file = help_file_of(session_, frame),
                   .subcommands = frame.subcommands,
                   .subcommand = frame.subcommand};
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
  if (const Frame& caller = session_.frame(); caller.level == 0 && caller.command != nullptr) {
    session_.rejected_call().by_this_command = caller.command->text;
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

void Call::require_values() {
  const auto is_complete = [](const Variable& each) {
    return !each.is_missing() && each.qualifiers().empty();
  };
  if (std::ranges::all_of(parameters(), is_complete)) return;
  try {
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
    return session_.set_status(1, with_folder(frame_->script.path()));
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
  if (sys::interrupt_pending()) handle_interrupt(session_);
  const Console::Redirection* const redirection = session_.console().redirection();
  if (redirection != nullptr && frame_->standard_output->is_default()) {
    frame_->standard_output->store(Value(std::vector<Scalar>{redirection->path(), "APPEND"}));
  }
  if (frame_->level == 1 || session_.globals().may_report_usage()) return run_observed();
  run_here();
}

/// Runs with an entry in the session log, and with its use of the machine measured.
void Call::run_observed() {
  SessionLog& log = session_.console().log();
  if (frame_->level == 1 && log.is_open())
    log.note_start(frame_->script.path(), parameters(), frame_->visible_globals());
  const Usage::Reading start = Usage::read();
  if (frame_->level == 1) {
    history::record(session_, *frame_, [this] { run_here(); });
  } else {
    run_here();
  }
  session_.usage().note_proc(frame_->name, start);
  if (frame_->level == 1) log.note_end(session_.sfi(), session_.skey());
  if (session_.globals().may_report_usage() && (session_.globals().text("$AUTOUSAGE") == "ALL" ||
                                                (session_.globals().text("$RUNTYPE") == "BATCH" &&
                                                 session_.echo_mode(frame_->level - 1) != 'N'))) {
    for (const std::string& line : session_.usage().table()) session_.console().print(line);
  }
}

void Call::run_foreign() {
  try {
    session_.library().distrust();
    frame_->script.foreign()->run(parameters());
    session_.reset_status();
  } catch (const Error& error) {
    session_.report(error);
  } catch (const Diagnostics& faults) {
    session_.report_all(faults);
  }
  session_.library().distrust();
}

void Call::run_here() {
  Frame& frame = *frame_;
  const Session::Entered entered(session_, frame);
  if (frame.script.foreign()) return run_foreign();
  if (frame.header.kind == ProcKind::procedure) {
    frame.place = in_body;
    frame.next_line = frame.body_line;
    if (frame.body_line != Frame::no_line) run_lines(session_, frame);
    return;
  }
  frame.line = nullptr;
  frame.command = nullptr;
  try {
    if (frame.header.kind == ProcKind::process) run_process(session_, frame);
    if (frame.header.kind == ProcKind::globals) define_globals(session_, frame);
  } catch (const Error& error) {
    session_.report(error);
  }
}

}  // namespace tae
