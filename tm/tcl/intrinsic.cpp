#include "tm/tcl/intrinsic.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/binding_plan.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/shortcut_builder.hpp"

namespace tae {
namespace {

Error bad_subcommand(const Head& head, std::span<const Intrinsic* const> forms) {
  std::vector<std::string> names;
  for (const Intrinsic* form : forms) {
    if (!form->subcommand.empty()) names.emplace_back(form->subcommand);
  }
  const std::string command = upper(forms.front()->name);
  const std::string allowed = names.empty() ? "none" : listing(names);
  if (head.subcommand.empty()) {
    return {"TAE-SUBREQ", fmt::format("{} needs a subcommand; allowed: {}", command, allowed),
            head.end};
  }
  return {"TAE-UNDEFSUB",
          fmt::format("{} does not start exactly one subcommand of {}; allowed: {}",
                      shortened(head.subcommand), command, allowed),
          head.end - head.subcommand.size()};
}

/// Whether all that the command does is to print, to use files, or to set variables.
bool is_repeatable(const Intrinsic& command) {
  static constexpr std::array<std::string_view, 19> names{
      "WRITE",    "PUTMSG",   "DISPlay", "SAVE",    "RESTore", "RETURN", "GOTO",
      "CONTinue", "NOP",      "REFGBL",  "REFView", "DELEte",  "DELCmd", "DEFCmd",
      "SETLib",   "LISTProc", "SLEEP",   "FLag",    "SWItch"};
  return command.role != Role::other || std::ranges::count(names, command.name) > 0 ||
         command.subcommand == "LIBRARY" || command.subcommand.ends_with("_LOWER") ||
         command.subcommand == "TOL" || command.subcommand == "LOG";
}

/// An intrinsic command whose arguments are bound like a proc's.
class BoundCommand final : public Command {
 public:
  explicit BoundCommand(const CommandSource& source)
      : own_(*source.intrinsic),
        arguments_(source.compilation, parse_arguments(source.text, source.head.end)) {}

  Flow run(Session& session, TclFrame& frame) override {
    frame.reusable &= frame.place == in_body || !arguments_.has_references();
    // The handler may lead back to this command, which then finds no parameters to share.
    std::vector<Variable> parameters = std::move(parameters_);
    if ((parameters.empty() || !arguments_.is_constant()) && !bind(session, frame, parameters))
      return Flow::check;
    if (own_.has(acts_outside) && session.globals().is_on(Switch::syntax_check)) return Flow::next;
    if (!own_.has(keeps_status)) session.reset_status();
    if (sys::watcher != nullptr && !is_repeatable(own_))
      sys::note_unrepeatable("used " + own_.title());
    Invocation invocation{session, frame, own_, parameters,
                          own_.has(keeps_status) ? Flow::next : Flow::check};
    own_.handler(invocation);
    // Most lines run only once, and are not worth the memory.
    if (std::exchange(has_run_, true)) parameters_ = std::move(parameters);
    if (sys::interrupt_pending() && frame.place == in_body) session.handle_interrupt();
    return invocation.flow;
  }

  void build_shortcut(ShortcutBuilder& builder) const override {
    if (!has_run_ || !arguments_.is_constant()) return;
    if (own_.has(idle_in_body)) builder.shortcut.action = Shortcut::Action::nothing;
    if (!own_.has(jumps) || parameters_.empty()) return;
    builder.follow(builder.jump(Goal::label, parameters_.front().value().string()),
                   Shortcut::Action::jump);
  }

 private:
  bool bind(Session& session, TclFrame& frame, std::vector<Variable>& parameters) {
    if (parameters.empty()) parameters = intrinsics_of(session).signature(own_);
    if (plan_) plan_->reset_others(parameters);
    if (plan_ && plan_->bind(frame, parameters, true)) return true;
    for (Variable& parameter : parameters) parameter.reset();
    try {
      bind_arguments(parameters, arguments_.filled(frame),
                     {.find = [&frame](std::string_view name) { return frame.find(name); }});
      require_parameters(parameters);
      if (has_run_ && !plan_ && !frame.handling_failure && frame.place == in_body)
        plan_.emplace(frame, arguments_.marked().items, arguments_.has_holes(), parameters);
      return true;
    } catch (const Error& error) {
      session.report(
          {error.key(), fmt::format("{}: {}", own_.title(), error.text()), error.offset()});
      return false;
    }
  }

  const Intrinsic& own_;
  ArgumentTemplate arguments_;
  std::vector<Variable> parameters_;
  std::optional<BindingPlan> plan_;
  bool has_run_ = false;
};

}  // namespace

const Value& Invocation::value(std::string_view name) const {
  return std::ranges::find(parameters, name, &Variable::name)->value();
}

std::string Invocation::text(std::string_view name) const {
  const Value& given = value(name);
  return given.count() > 0 ? given.string() : "";
}

void Invocation::report(const Error& error) {
  session.report(error);
  flow = Flow::check;
}

void Invocation::attempt(const std::function<void()>& act) {
  try {
    act();
  } catch (const Error& error) {
    report(error);
  }
}

std::string Intrinsic::title() const {
  return subcommand.empty() || subcommand == "*" ? upper(name)
                                                 : fmt::format("{}-{}", upper(name), subcommand);
}

std::unique_ptr<Command> Intrinsic::compile(const CommandSource& source) const {
  return compiler != nullptr ? compiler(source) : std::make_unique<BoundCommand>(source);
}

const Intrinsic* Intrinsics::find(const Head& head) const {
  if (head.verb.empty()) return nullptr;
  std::vector<const Intrinsic*> forms;
  const Intrinsic* chosen = nullptr;
  int matches = 0;
  for (const auto group : groups) {
    for (const Intrinsic& form : group()) {
      if (form.name.front() != upper(head.verb.front()) || !is_spelling_of(head.verb, form.name))
        continue;
      if (form.subcommand == "*") return &form;
      if (head.subcommand.empty() && (form.subcommand.empty() || form.has(by_default)))
        return &form;
      forms.push_back(&form);
      if (!head.subcommand.empty() && (form.has(exact_subcommand) ? equal_folded : abbreviates)(
                                          head.subcommand, form.subcommand)) {
        chosen = &form;
        ++matches;
      }
    }
  }
  if (forms.empty() || matches == 1) return chosen;
  if (forms.front()->has(added)) return nullptr;
  throw bad_subcommand(head, forms);
}

std::vector<const Intrinsic*> Intrinsics::all() const {
  std::vector<const Intrinsic*> all;
  for (const auto group : groups) {
    for (const Intrinsic& intrinsic : group()) all.push_back(&intrinsic);
  }
  std::ranges::stable_sort(all, {}, [](const Intrinsic* each) { return upper(each->name); });
  return all;
}

const std::vector<Variable>& Intrinsics::signature(const Intrinsic& intrinsic) {
  const auto [entry, is_new] = signatures_.try_emplace(&intrinsic);
  if (is_new) entry->second = declare_variables(intrinsic.parameters);
  return entry->second;
}

}  // namespace tae
