#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "languages/observing/externals.hpp"
#include "languages/observing/machine.hpp"
#include "system/signals.hpp"

namespace tae::observing {

void Machine::run() {
  constexpr std::size_t most_shown = 8;
  try {
    create(program_.globals, globals_);
    for (const Symbol& symbol : program_.globals) {
      offset_ = symbol.offset;
      if (symbol.is_external) create_global(around_.host, symbol);
    }
    std::vector<Object> none;
    call_block(*program_.main, none);
  } catch (const Error& fault) {
    std::string text = fault.text();
    for (std::size_t i = 1; i < callers_.size() && i <= most_shown; ++i)
      text += "\n  called from " + place(callers_[callers_.size() - i]);
    if (callers_.size() > most_shown + 1)
      text += fmt::format("\n  and {} more callers", callers_.size() - most_shown - 1);
    throw Error(fault.key(), text, offset_);
  }
}

std::string Machine::place(std::size_t offset) const {
  return fmt::format("{}:{}", around_.file, around_.lines.at(offset).line);
}

void Machine::heed_interrupt() {
  if (sys::interrupt_pending()) around_.host.heed_interrupt();
}

Machine::Flow Machine::execute(const Block& block) {
  for (const Statement& statement : block) {
    offset_ = statement.offset;
    if (statement.form == Statement::Form::assignment) {
      assign(statement.expressions[0], statement.expressions[1]);
    } else if (const Flow flow = execute(statement); flow != Flow::onward) {
      return flow;
    }
  }
  return Flow::onward;
}

Machine::Flow Machine::execute(const Statement& statement) {
  using Action = Statement::Form;
  const std::vector<Expression>& parts = statement.expressions;
  switch (statement.form) {
    case Action::branch: {
      std::size_t chosen = 0;
      while (chosen < parts.size() && !test(parts[chosen])) ++chosen;
      return chosen < statement.blocks.size() ? execute(statement.blocks[chosen]) : Flow::onward;
    }
    case Action::call: computed(parts[0]); break;
    case Action::show: show(statement); break;
    case Action::pause: pause(statement); break;
    case Action::catalog: {
      std::vector<Shape> defaults;
      for (const Expression& part : parts) defaults.push_back(value(part).shape);
      catalogues_.set_search_order(defaults);
      break;
    }
    case Action::leave_loop: return Flow::leave_loop;
    case Action::leave_block:
      if (!parts.empty()) frame_->result = converted(number(parts[0]), *frame_->routine->result);
      if (!parts.empty() && frame_->result.is_null()) frame_->result_origin = null_origin(parts[0]);
      return Flow::leave_block;
    default: return loop(statement);
  }
  return Flow::onward;
}

bool Machine::test(const Expression& condition) {
  offset_ = condition.offset;
  return holds(condition);
}

Machine::Flow Machine::loop(const Statement& statement) {
  const bool tests_first = statement.form == Statement::Form::while_loop;
  const Expression& condition = statement.expressions[0];
  for (bool goes_on = !tests_first || test(condition); goes_on;
       goes_on = test(condition) == tests_first) {
    const Flow flow = execute(statement.blocks[0]);
    if (flow != Flow::onward) return flow == Flow::leave_loop ? Flow::onward : flow;
    heed_interrupt();
  }
  return Flow::onward;
}

void Machine::assign(const Expression& target, const Expression& source) {
  const Symbol& symbol = *target.symbol;
  Object& object = slot(symbol);
  if (target.form == Expression::Form::element) {
    const std::size_t at = index(target);
    if (object.shape.type != Type::array) require_storable(object.shape, {});
    const double element = converted(number(source), object.shape.element).value;
    fetch(symbol).elements[at] = element;
  } else if (is_numeric(object.shape.type)) {
    const Number result = number(source);
    object.null_origin = result.is_null() ? null_origin(source) : nullptr;
    object.value =
        (result.type == object.shape.type ? result : converted(result, object.shape.type)).value;
  } else if (object.shape.type != Type::set) {
    const Object from = passed(source);
    object.store(from);
    object.null_origin = from.null_origin;
  } else if (source.form == Expression::Form::element) {
    const Shape& defaults = slot(*source.symbol).shape;
    require_source(*object.shape.set, defaults);
    const std::size_t entry = index(source);
    catalogues_.assign_entry(fetch(symbol), *defaults.defaults, entry);
  } else {
    const Object from = passed(source);
    catalogues_.assign(fetch(symbol), from);
  }
  if (symbol.is_external) publish(symbol);
}

void Machine::show(const Statement& statement) {
  std::vector<std::string> items;
  for (const Expression& item : statement.expressions) items.push_back(shown(value(item)));
  if (items.empty()) items = {place(statement.offset), "in", frame_->routine->name};
  around_.host.print(join(items, " "));
}

bool Machine::jump_until(const Expression& condition) {
  constexpr int week = 7 * 86400;
  const Clock before = clock_;
  for (int second = 0; second < week; ++second) {
    clock_.advance(1);
    if (holds(condition)) return true;
    heed_interrupt();
  }
  clock_ = before;
  return false;
}

void Machine::pause(const Statement& statement) {
  constexpr std::chrono::milliseconds between_tests{50};
  const Expression* const condition =
      statement.expressions.empty() ? nullptr : statement.expressions.data();
  if (condition != nullptr &&
      (holds(*condition) || (clock_.is_simulated() && jump_until(*condition))))
    return;
  const std::unique_ptr<Pause> paused = around_.host.pause(place(statement.offset));
  if (condition != nullptr && !clock_.is_simulated()) {
    while (paused->wait(between_tests) != Pause::Wake::resumed && !holds(*condition))
      heed_interrupt();
  } else if (paused->wait(std::nullopt) != Pause::Wake::resumed) {
    throw Error("OBS-PAUSE",
                condition != nullptr
                    ? "the condition does not hold within seven days, and no line `resume` came"
                    : "standard input ended before a line `resume`");
  }
}

}  // namespace tae::observing
