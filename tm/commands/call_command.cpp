#include "tm/commands/call_command.hpp"

#include <fmt/core.h>

#include "pdf-parser/substitution.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

/// How the arguments of one call site reach the parameters of one proc. It only ever succeeds or
/// declines: the ordinary binding then finds the fault and words the message.
class BindingPlan {
 public:
  /// The arguments must just have been bound to the parameters without a fault.
  BindingPlan(Script& script, ArgumentTemplate& arguments, std::span<Variable> parameters) {
    const std::vector<Argument>& items = arguments.marked().items;
    ParameterFinder finder(parameters);
    std::vector<bool> is_given(parameters.size());
    for (std::size_t position = 0; position < items.size() && usable_; ++position) {
      const Argument& argument = items[position];
      const bool varies =
          arguments.has_holes() && std::ranges::any_of(argument.words, [](const std::string& word) {
            return word.find(mark::lead) != std::string::npos;
          });
      usable_ = argument.qualifiers.empty() && argument.name.find('.') == std::string::npos &&
                (!varies || argument.form != Argument::Form::keyword);
      if (!usable_ || argument.kind == Argument::Kind::omitted) continue;
      const Variable& parameter = finder.parameter_for(argument, position);
      Step step{.parameter = static_cast<std::size_t>(&parameter - parameters.data()),
                .argument = &argument};
      const bool names_variable =
          parameter.type() == Type::name || argument.kind == Argument::Kind::reference;
      if (names_variable) {
        step.kind = parameter.type() == Type::name ? Step::name : Step::reference;
        step.slot = script.slot_for(varies ? "" : argument.words.front());
      } else {
        if (varies) step.kind = Step::pattern;
        step.value = parameter.value();
      }
      // A parameter that is given twice no longer shows its first value.
      usable_ =
          (!varies || (!names_variable && step.value.elements().size() == argument.words.size())) &&
          !is_given[step.parameter];
      is_given[step.parameter] = true;
      steps_.push_back(std::move(step));
    }
  }

  bool bind(TclFrame& caller, std::span<Variable> parameters) {
    if (!usable_) return false;
    try {
      return std::ranges::all_of(
          steps_, [&](Step& step) { return take(step, caller, parameters[step.parameter]); });
    } catch (const Error&) {
      return false;
    }
  }

 private:
  struct Step {
    enum Kind : std::uint8_t { constant, pattern, reference, name };
    Kind kind = constant;
    std::size_t parameter = 0;
    const Argument* argument = nullptr;
    Value value;
    std::size_t slot = 0;
  };

  bool take(Step& step, TclFrame& caller, Variable& parameter) {
    if (step.kind == Step::constant) {
      parameter.store(step.value);
      return true;
    }
    if (step.kind == Step::pattern) {
      fill(step, caller, parameter);
      return true;
    }
    Variable* const source = caller.find(step.slot);
    if (source == nullptr) return false;
    if (step.kind == Step::name) {
      parameter.refer_to(*source);
    } else if (!parameter.try_store(source->resolved().value())) {
      bind_reference(parameter, source->resolved(), {});
    }
    return true;
  }

  void fill(Step& step, const TclFrame& caller, Variable& parameter) {
    const Declaration& declaration = parameter.declaration();
    // The words without holes keep the values that they had when the plan was made.
    const std::span<Scalar> elements = step.value.elements();
    bool fits = true;
    for (std::size_t i = 0; i < elements.size(); ++i) {
      const std::string& marked = step.argument->words[i];
      if (marked.find(mark::lead) == std::string::npos) continue;
      auto* const string = std::get_if<std::string>(&elements[i]);
      std::string& word = string != nullptr ? *string : word_;
      word.clear();
      mark::append_filled(word, marked, caller.fillings);
      if (string == nullptr) elements[i] = convert_word(declaration, word);
      fits = fits &&
             std::visit([&](const auto& each) { return declaration.allows(each); }, elements[i]);
    }
    fits ? parameter.store(step.value) : parameter.assign(step.value);
  }

  std::vector<Step> steps_;
  std::string word_;
  bool usable_ = true;
};

class CallCommand final : public Command {
 public:
  CallCommand(const CommandSource& source, CallSyntax syntax)
      : name_(source.head.verb),
        subcommand_(source.head.subcommand),
        has_options_(!syntax.qualifiers.items.empty() || syntax.qualifiers.fault),
        qualifiers_(source.compilation, std::move(syntax.qualifiers)),
        arguments_(source.compilation, std::move(syntax.arguments)) {}

  Flow run(Session& session, TclFrame& frame) override {
    if (has_options_ || frame.level == 0) return run_with_options(session, frame);
    session.reset_status();
    locate(session, frame);
    Call call(session, *proc_, subcommand_);
    const std::uint64_t declarations = call.frame().declarations;
    const bool plannable = declarations != 0 && !session.globals().verifies_files();
    const bool planned = plannable && plan_ && planned_for_ == declarations;
    if (!planned || !plan_->bind(frame, call.parameters())) {
      call.bind(arguments_.filled(frame), {});
      if (plannable && !planned) make_plan(frame, call);
    }
    call.run();
    return Flow::check;
  }

 private:
  void locate(Session& session, const TclFrame& frame) {
    const bool sees_internals = frame.internals.size() > 0 || frame.enclosing != nullptr;
    if (Proc* const internal = sees_internals ? frame.find_internal(name_) : nullptr) {
      proc_ = internal;
      located_at_ = 0;
    } else if (const std::uint64_t stamp = session.library().stamp(); stamp != located_at_) {
      proc_ = &session.library().require(name_).proc(name_);
      located_at_ = stamp;
    }
  }

  void make_plan(TclFrame& frame, Call& call) {
    // A line that runs only once, as most do, is not worth a plan.
    if (!std::exchange(has_run_, true)) return;
    plan_.emplace(frame.script, arguments_, call.parameters());
    planned_for_ = call.frame().declarations;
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
  std::string subcommand_;
  bool has_options_;
  bool has_run_ = false;
  ArgumentTemplate qualifiers_;
  ArgumentTemplate arguments_;
  Proc* proc_ = nullptr;
  std::uint64_t located_at_ = 0;  // The library's stamp; 0 for an internal proc.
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
