#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/observing/externals.hpp"
#include "languages/observing/machine.hpp"
#include "system/stack.hpp"

namespace tae::observing {
namespace {

constexpr std::size_t most_callers = 2500;
constexpr std::size_t most_live_values = std::size_t{5} * limits::values;

/// What an undeclared parameter holds.
Object as_parameter(Object argument, const Symbol& parameter) {
  if (argument.shape.type == Type::null) argument = Object(Number{Type::double_real});
  if (argument.shape.type == Type::lone_m) argument = Object(settled(argument.number()));
  argument.symbol = &parameter;
  return argument;
}

std::size_t values_in(const Shape& shape) {
  constexpr std::size_t per_object = sizeof(Object) / sizeof(double);
  return per_object +
         static_cast<std::size_t>(shape.type == Type::set ? shape.set->size : shape.count());
}

}  // namespace

void Machine::require_room() const {
  if (callers_.size() > most_callers || sys::is_stack_low())
    throw Error("OBS-LIMIT",
                fmt::format("calls are nested too deeply, {} in all", callers_.size() - 1));
  if (live_values_ > most_live_values)
    throw Error("OBS-LIMIT", fmt::format("the variables in use would hold more than {} values",
                                         most_live_values));
}

void Machine::create(const std::deque<Symbol>& symbols, std::vector<Object>& objects) {
  for (const Symbol& symbol : symbols) live_values_ += values_in(symbol.shape);
  require_room();
  objects.reserve(symbols.size());
  for (const Symbol& symbol : symbols) objects.emplace_back(symbol.shape, &symbol);
  for (Object& object : objects) {
    if (object.shape.type != Type::set) continue;
    for (const Symbol* const member : object.shape.set->members)
      object.members.push_back(&slot(*member));
  }
}

Number Machine::call(const Expression& expression) {
  const Routine& routine = *expression.routine;
  const std::vector<Expression>& operands = expression.operands;
  std::vector<Object> arguments;
  std::vector<std::size_t> indices;  // Of outputs that are elements, worked out once.
  arguments.reserve(operands.size());
  for (const Expression& operand : operands) {
    if (arguments.size() < routine.input_count || operand.form != Expression::Form::element) {
      arguments.push_back(passed(operand, routine.result.has_value()));
    } else {
      indices.push_back(index(operand));
      const Object& array = fetch(*operand.symbol);
      require_storable(array.shape, {});
      arguments.emplace_back(array.element(indices.back()));
    }
  }
  if (routine.is_external) call_proc(routine, arguments);
  const Number result = routine.is_external ? Number{} : call_block(routine, arguments);
  auto next_index = indices.begin();
  for (std::size_t i = routine.input_count; i < operands.size(); ++i) {
    Object& target = fetch(*operands[i].symbol);
    if (operands[i].form == Expression::Form::element) {
      target.elements[*next_index++] = converted(arguments[i].number(), target.shape.element).value;
    } else {
      target.store(arguments[i]);
      target.null_origin = arguments[i].null_origin;
    }
    publish(*operands[i].symbol);
  }
  return result;
}

Number Machine::call_block(const Routine& routine, std::vector<Object>& arguments) {
  heed_interrupt();
  Frame frame{.routine = &routine, .result = {routine.result.value_or(Type::null)}};
  const Temporarily entered(frame_, &frame);
  const Temporarily counted(live_values_, live_values_);
  for (const Object& argument : arguments) live_values_ += values_in(argument.shape);
  create(routine.locals, frame.locals);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (routine.locals[i].shape.type == Type::unknown) {
      frame.locals[i] = as_parameter(std::move(arguments[i]), routine.locals[i]);
    } else {
      frame.locals[i].store(arguments[i]);
      frame.locals[i].null_origin = arguments[i].null_origin;
    }
  }
  // A fault leaves these as they are, for its message.
  callers_.push_back(offset_);
  execute(routine.body);
  offset_ = callers_.back();
  callers_.pop_back();
  for (std::size_t i = routine.input_count; i < arguments.size(); ++i) {
    arguments[i] = frame.locals[i].copy();
    arguments[i].null_origin = frame.locals[i].null_origin;
  }
  if (frame.result.is_null()) result_origin_ = frame.result_origin;
  return frame.result;
}

void Machine::call_proc(const Routine& routine, std::vector<Object>& arguments) {
  ProcArguments bound(routine, arguments);
  bound.take_outputs(around_.procs.run_proc(
      lower(routine.name), [&](std::span<Variable> parameters) { bound.bind(parameters); }, ""));
}

}  // namespace tae::observing
