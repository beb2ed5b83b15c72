#include "tm/commands/call_command.hpp"

#include <fmt/core.h>

#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"
#include "tm/tcl/binding_plan.hpp"
#include "tm/tcl/premises.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

class CallCommand final : public Command {
 public:
  CallCommand(const CommandSource& source, CallSyntax syntax)
      : name_(source.head.verb),
        slot_(source.compilation.script.slot_for(name_)),
        subcommand_(source.head.subcommand),
        has_options_(!syntax.qualifiers.items.empty() || syntax.qualifiers.fault),
        qualifiers_(source.compilation, std::move(syntax.qualifiers)),
        arguments_(source.compilation, std::move(syntax.arguments)) {}

  Flow run(Session& session, TclFrame& frame) override {
    if (has_options_ || frame.level == 0) return run_with_options(session, frame);
    if (run_as_before(session, frame, true)) return Flow::check;
    session.reset_status();
    locate(session, frame);
    Call call(session, *proc_, subcommand_);
    const std::uint64_t declarations = call.frame().declarations;
    const bool plannable = declarations != 0 && !session.globals().verifies_files();
    const bool planned = plannable && plan_ && planned_for_ == declarations;
    if (!planned || !plan_->bind(frame, call.parameters(), true)) {
      call.bind(arguments_.filled(frame), {});
      if (plannable && !planned) make_plan(frame, call);
    }
    call.run();
    return Flow::check;
  }

  std::optional<Flow> run_unfilled(Session& session, TclFrame& frame) override {
    return plan_ && plan_->can_do_without_fillings() && run_as_before(session, frame, false)
               ? std::optional(Flow::check)
               : std::nullopt;
  }

 private:
  /// A call like the last, with nothing around it, needs no `Call`. Returns false if this is not
  /// one.
  bool run_as_before(Session& session, TclFrame& frame, bool has_fillings) {
    if (!is_plain_ || pdf_ == nullptr || !is_located(session, frame) ||
        !Call::has_no_surroundings(session))
      return false;
    const ProcFile::Use use(pdf_->file);
    std::unique_ptr<TclFrame> called = pdf_->take_idle(session, subcommand_);
    if (!called) return false;
    bool is_bound = called->declarations == planned_for_;
    if (is_bound) {
      plan_->reset_others(called->scope.parameters());
      feed_defaults(*called);
      is_bound = plan_->bind(frame, called->scope.parameters(), has_fillings);
    }
    if (is_bound) {
      session.reset_status();
      const Session::Entered entered(session, *called);
      called->body(session, *called);
    }
    PdfProc::put_back(std::move(called));
    return is_bound;
  }

  Proc* internal_proc(Session& session, TclFrame& frame) const {
    return frame.internals.size() > 0 || frame.enclosing != nullptr
               ? frame.internal_in(slot_, session.names_stamp(frame))
               : nullptr;
  }

  bool is_located(Session& session, TclFrame& frame) const {
    const Proc* const internal = internal_proc(session, frame);
    return internal != nullptr ? internal == proc_ : located_at_ == session.library().stamp();
  }

  void locate(Session& session, TclFrame& frame) {
    if (is_located(session, frame)) return;
    Proc* const internal = internal_proc(session, frame);
    proc_ = internal != nullptr ? internal : &session.library().require(name_).proc(name_);
    pdf_ = dynamic_cast<PdfProc*>(proc_);
    located_at_ = internal != nullptr ? 0 : session.library().stamp();
  }

  void make_plan(TclFrame& frame, Call& call) {
    // A line that runs only once, as most do, is not worth a plan.
    if (!std::exchange(has_run_, true)) return;
    plan_.emplace(frame, arguments_.marked().items, arguments_.has_holes(), call.parameters());
    planned_for_ = call.frame().declarations;
    is_plain_ = !call.frame().rules && call.frame().header.kind == ProcKind::procedure &&
                missing_parameters(call.parameters()).empty();
  }

  /// In quotes it is a value like any other.
  [[nodiscard]] bool asks_for_help(const TclFrame& frame) const {
    const std::string typed = shown_text(frame);
    return std::ranges::any_of(arguments_.marked().items,
                               [&](const Argument& each) {
                                 return each.offset &&
                                        each.words == std::vector<std::string>{"--help"} &&
                                        typed.substr(*each.offset).starts_with("--help");
                               }) ||
           typed.ends_with(" --help");
  }

  Flow run_with_options(Session& session, TclFrame& frame) {
    if (frame.level == 0 && !session.conventions().original_dialogue && asks_for_help(frame)) {
      session.execute("HELP-PROC " +
                      in_quotes(subcommand_.empty() ? name_ : name_ + '-' + subcommand_));
      return Flow::check;
    }
    RunOptions options;
    try {
      if (has_options_) options = bind_run_options(session, qualifiers_.filled(frame));
    } catch (const Error& error) {
      session.report(error);
      return error.key() == "TAE-RUNTYPE" ? Flow::check : Flow::leave;
    }
    session.reset_status();
    Call call(session, find_proc(session, name_), subcommand_);
    call.bind(arguments_.filled(frame), options);
    if (frame.level == 0 && session.modes().attended) {
      run_for_user(session, call, options);
    } else {
      call.run(options);
    }
    return Flow::check;
  }

  std::string name_;
  std::size_t slot_;
  std::string subcommand_;
  bool has_options_;
  bool has_run_ = false;
  ArgumentTemplate qualifiers_;
  ArgumentTemplate arguments_;
  Proc* proc_ = nullptr;
  std::uint64_t located_at_ = 0;  // The library's stamp; 0 for an internal proc.
  PdfProc* pdf_ = nullptr;
  bool is_plain_ = false;  // The plan is for a procedure without rules, and leaves nothing missing.
  std::optional<BindingPlan> plan_;
  std::uint64_t planned_for_ = 0;
};

}  // namespace

std::unique_ptr<Command> compile_call(const CommandSource& source) {
  if (source.head.verb.empty()) {
    throw Error("TAE-FMTERR", "a command must start with the name of a command or proc",
                source.head.verb_begin);
  }
  return std::make_unique<CallCommand>(source, parse_call(source.text, source.head.end));
}

}  // namespace tae
