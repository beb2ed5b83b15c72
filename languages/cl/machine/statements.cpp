#include <fmt/core.h>

#include <map>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/evaluation.hpp"
#include "languages/cl/machine/execution.hpp"
#include "system/signals.hpp"

namespace tae::cl {
namespace {

using Child = std::vector<Statement>::const_iterator;
/// For each label under a statement, the child that holds it.
using Labels = std::map<std::string_view, Child>;

void note_labels(const Statement& statement, Child holder, Labels& labels) {
  if (statement.kind == Statement::Kind::label) labels.emplace(statement.text, holder);
  for (const Statement& child : statement.children) note_labels(child, holder, labels);
}

/// While a label is sought, control goes straight down to it, passing no test.
class Executor {
 public:
  explicit Executor(Machine& machine) : machine_(machine) {}

  Flow run(const Statement& statement) {
    using enum Statement::Kind;
    if (statement.line > 0) machine_.frame->line = statement.line;
    switch (statement.kind) {
      case block: return run_block(statement);
      case assignment:
        return assign_plainly(machine_, statement) ? Flow::onward
                                                   : run_over_open_indices(statement);
      case immediate:
      case pipeline: return run_over_open_indices(statement);
      case branch:
        if (is_seeking_) return run(*child_with_label(statement));
        if (holds(machine_, statement.expressions[0])) return run(statement.children[0]);
        return statement.children.size() > 1 ? run(statement.children[1]) : Flow::onward;
      case loop: return run_loop(statement);
      case on_error:
        return is_seeking_ ? run(*child_with_label(statement)) : run_guarded(statement);
      case selection:
        return is_seeking_ ? run(*child_with_label(statement)) : run_selection(statement);
      case choice: return run(statement.children[0]);
      case declaration: declare(statement); break;
      case background: start_background_job(machine_, statement.text); break;
      case host_command: run_host_command(machine_, statement.text); break;
      case label: is_seeking_ = false; break;
      case jump: label_ = statement.text; return Flow::jump;
      case leave_loop: return Flow::leave_loop;
      case next_round: return Flow::next_round;
      case leave_task: return Flow::leave_task;
    }
    return Flow::onward;
  }

  [[nodiscard]] const std::string& label() const { return label_; }

 private:
  Child child_with_label(const Statement& statement) {
    const auto end = statement.children.end();
    const auto [known, is_new] = labels_.try_emplace(&statement);
    for (auto child = statement.children.begin(); is_new && child != end; ++child)
      note_labels(*child, child, known->second);
    const auto found = known->second.find(label_);
    return found != known->second.end() ? found->second : end;
  }

  static void heed_interrupt() {
    if (sys::interrupt_pending() && sys::take_interrupt())
      throw Error("CL-INTERRUPT", "interrupted");
  }

  Flow run_block(const Statement& block) {
    const auto end = block.children.end();
    for (auto next = is_seeking_ ? child_with_label(block) : block.children.begin(); next != end;) {
      const Flow flow = run(*next++);
      if (flow == Flow::onward) continue;
      next = flow == Flow::jump ? child_with_label(block) : end;
      if (next == end) return flow;
      is_seeking_ = true;
      heed_interrupt();
    }
    return Flow::onward;
  }

  Flow run_loop(const Statement& loop) {
    if (!is_seeking_) run(loop.children[0]);
    while (is_seeking_ || holds(machine_, loop.expressions[0])) {
      const Flow flow = run(loop.children[2]);
      if (flow == Flow::leave_loop) break;
      if (flow > Flow::next_round) return flow;
      run(loop.children[1]);
      heed_interrupt();
    }
    return Flow::onward;
  }

  Flow run_guarded(const Statement& guard) {
    bool has_failed = false;
    try {
      const Temporarily guarded(machine_.guards, machine_.guards + 1);
      const Temporarily failed(machine_.has_failed_in_guard, false);
      if (const Flow flow = run(guard.children[0]); flow != Flow::onward) return flow;
      has_failed = machine_.has_failed_in_guard;
    } catch (const TaskError& error) {
      const Temporarily handled(machine_.has_failed_in_guard, false);
      note_guarded_error(machine_, error,
                         machine_.frame->task != nullptr ? machine_.frame->task->name : "cl");
      has_failed = true;
    }
    return run(guard.children[has_failed ? 1 : 2]);
  }

  Flow run_selection(const Statement& selection) {
    const int selector = evaluate(machine_, selection.expressions[0]).as_integer();
    const auto selects = [&](const Expression& each) {
      return each.constant.as_integer() == selector;
    };
    const Statement* chosen = nullptr;
    for (const Statement& choice : selection.children) {
      if (choice.kind != Statement::Kind::choice) continue;
      if (std::ranges::any_of(choice.expressions, selects)) return run(choice);
      if (choice.expressions.empty()) chosen = &choice;
    }
    return chosen != nullptr ? run(*chosen) : Flow::onward;
  }

  Flow run_once(const Statement& statement) {
    if (statement.kind == Statement::Kind::assignment) {
      assign_to(machine_, statement.expressions[0], evaluate(machine_, statement.expressions[1]),
                statement.operation);
    } else if (statement.kind == Statement::Kind::immediate) {
      machine_.print(inspect(machine_, statement.expressions[0]).shown() + '\n');
    } else {
      heed_interrupt();
      return run_pipeline(machine_, statement.commands);
    }
    return Flow::onward;
  }

  /// A statement that names a whole array is done once for each element.
  Flow run_over_open_indices(const Statement& statement) {
    std::vector<Machine::OpenIndex>& open = machine_.open_indices;
    open.clear();
    for (;;) {
      const Flow flow = run_once(statement);
      auto index = open.begin();
      for (; index != open.end() && index->at >= index->last; ++index) index->at = index->first;
      if (index == open.end() || flow != Flow::onward) return flow;
      ++index->at;
    }
  }

  void declare(const Statement& statement) {
    Frame& frame = *machine_.frame;
    ParameterSet& set = frame.task != nullptr ? frame.parameters : machine_.variables;
    for (const Parameter& declared : statement.declared) {
      Parameter* const earlier = set.find(declared.name());
      if (earlier != nullptr && earlier->about == declared.about) continue;  // It is in a loop.
      if (earlier != nullptr && earlier->about->line > 0 && frame.task != nullptr) {
        machine_.warn(fmt::format("Warning: {} is already declared", declared.name()));
        continue;
      }
      Parameter& added = earlier != nullptr ? * earlier = declared : set.all.emplace_back(declared);
      if (!declared.about->is_local) added.redescribe().mode |= mode::hidden;
      frame.scope = frame.scope * 31 + stable_hash(declared.name());
    }
  }

  Machine& machine_;
  std::map<const Statement*, Labels> labels_;
  std::string label_;
  bool is_seeking_ = false;
};

}  // namespace

Flow run_script(Machine& machine, const Script& script) {
  Executor executor(machine);
  const Flow flow = executor.run(script.body);
  if (flow == Flow::jump)
    throw Error("CL-SYNTAX", fmt::format("there is no label {}", executor.label()));
  if (flow == Flow::leave_task || !script.fault) return flow;
  machine.frame->line = script.fault_line;
  throw Error(script.fault->key(), script.fault->text());
}

}  // namespace tae::cl
