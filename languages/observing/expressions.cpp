#include "languages/observing/expressions.hpp"

#include <fmt/core.h>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/observing/constants.hpp"
#include "languages/observing/object.hpp"

namespace tae::observing {
namespace {

using Form = Expression::Form;

bool is_known(const Expression& expression) { return expression.type != Type::unknown; }

void require_number(const Expression& expression) {
  if (is_known(expression) && expression.type >= Type::null)
    refuse_type(fmt::format("a number is due here, not {}", name_of(expression.type)));
}

/// A faulty part, which stands for anything.
bool is_faulty(const Expression& expression) {
  return expression.form == Form::number && !is_known(expression);
}

void require_condition(const Expression& expression) {
  if (expression.type != Type::condition && !is_faulty(expression))
    refuse_type(fmt::format("a condition is due here, not {}; write a comparison, such as x != 0",
                            name_of(expression.type)));
}

template <class... Operands>
Expression node_of(Form form, Type type, Operands&&... operands) {
  Expression node{form, type};
  (node.operands.push_back(std::forward<Operands>(operands)), ...);
  return node;
}

Expression comparison(Operator operation, Expression left, Expression right) {
  const bool tests_equality = operation <= Operator::unequal;
  if (left.type == Type::null) std::swap(left, right);
  if (right.type == Type::null && tests_equality) {
    if (is_known(left) && left.type > Type::string)
      refuse_type(fmt::format("{} cannot be tested for null", name_of(left.type)));
    return node_of(Form::null_test, Type::condition, std::move(left));
  }
  if (left.type == Type::string || right.type == Type::string) {
    if (!tests_equality) refuse_type("strings are compared only with = and !=");
    if (is_known(left) && is_known(right) && left.type != right.type)
      refuse_type(
          fmt::format("{} cannot be compared with {}", name_of(left.type), name_of(right.type)));
  } else {
    if (left.type == Type::condition) refuse_type("comparisons cannot be chained; join two with &");
    require_number(left);
    require_number(right);
    if (is_known(left) && is_known(right)) order_of({left.type}, {right.type});
  }
  return node_of(Form::comparison, Type::condition, std::move(left), std::move(right));
}

void require_count(std::string_view name, std::string_view what, std::size_t wanted,
                   std::size_t given) {
  if (given != wanted) {
    throw Error("OBS-COUNT",
                fmt::format("{} takes {}, not {}", name, counted(wanted, what), given));
  }
}

}  // namespace

Shape shape_of(const Expression& expression) {
  const bool is_whole_symbol =
      expression.form == Form::variable || expression.type == Type::defaults;
  return is_whole_symbol ? expression.symbol->shape : Shape{expression.type};
}

Expression ExpressionCompiler::constant(Number number) {
  return {.form = Form::number, .type = number.type, .number = number};
}

Expression ExpressionCompiler::combined(Operator operation, Expression left, Expression right) {
  Expression node;
  if (operation >= Operator::both) {
    require_condition(left);
    require_condition(right);
    node = node_of(Form::logic, Type::condition, std::move(left), std::move(right));
  } else if (operation >= Operator::equal) {
    node = comparison(operation, std::move(left), std::move(right));
  } else {
    require_number(left);
    require_number(right);
    const Type type = is_known(left) && is_known(right)
                          ? arithmetic(operation, {left.type}, {right.type}).type
                          : Type::unknown;
    node = node_of(Form::arithmetic, type, std::move(left), std::move(right));
  }
  node.operation = operation;
  return node;
}

template <class Make>
Expression ExpressionCompiler::guarded(const Syntax& node, const Make& make) {
  Expression result;
  scope_.attempt(scope_.offset_of(node), [&] { result = make(); });
  result.offset = scope_.offset_of(node);
  return result;
}

Expression ExpressionCompiler::any(const Syntax& node) {
  return guarded(node, [&] {
    Expression result = unguarded(node);
    if (result.type == Type::unmarked)
      refuse_type(shortened(node.text) + " needs a last mark here: s for a time, \" for an angle");
    if (result.type == Type::defaults && result.form == Form::element)
      refuse_type("an entry of a default can only be assigned to its set");
    return result;
  });
}

Expression ExpressionCompiler::value(const Syntax& node) {
  return guarded(node, [&] {
    Expression result = any(node);
    if (result.type == Type::condition) refuse_type("a value is due here, not a condition");
    return result;
  });
}

Expression ExpressionCompiler::number(const Syntax& node) {
  return guarded(node, [&] {
    Expression result = any(node);
    require_number(result);
    return result;
  });
}

Expression ExpressionCompiler::condition(const Syntax& node) {
  return guarded(node, [&] {
    Expression result = any(node);
    require_condition(result);
    return result;
  });
}

Expression ExpressionCompiler::right_side(const Syntax& node) {
  const Syntax& alone = node.kind == Kind::expression && node.size() == 1 ? node[0] : node;
  if (alone.kind != Kind::constant && alone.kind != Kind::reference) return value(node);
  return guarded(node, [&] { return unguarded(alone); });
}

Expression ExpressionCompiler::target(const Syntax& node) {
  return guarded(node, [&] {
    Expression result = any(node);
    if (is_faulty(result)) return result;
    if (result.symbol == nullptr || result.type == Type::defaults)
      refuse_type(shortened(node.text) + " is not a variable, and cannot be given a value");
    if (result.symbol->home == Home::clock)
      refuse_type(result.symbol->name + " is the clock's, and cannot be changed");
    return result;
  });
}

Expression ExpressionCompiler::unguarded(const Syntax& node) {
  switch (node.kind) {
    case Kind::constant: return constant(number_in(node));
    case Kind::null: return constant({});
    case Kind::string: return {.form = Form::text, .type = Type::string, .text = text_in(node)};
    case Kind::reference: return reference(node[0], node.size() > 1 ? &node[1] : nullptr);
    case Kind::group: return any(node[0]);
    case Kind::denial: return node_of(Form::denial, Type::condition, condition(node[0]));
    case Kind::unary: {
      Expression operand = number(node[0]);
      const Type type = is_known(operand) ? negated({operand.type}).type : Type::unknown;
      Expression signed_operand = node_of(Form::sign, type, std::move(operand));
      signed_operand.operation = operator_for(node.text.substr(0, 1));
      return signed_operand;
    }
    default: {
      const Temporarily deeper(depth_, depth_ + static_cast<int>(node.size() / 2));
      if (depth_ > limits::expression_depth) {
        throw Error("OBS-LIMIT", fmt::format("an expression has at most {} operators in a row",
                                             limits::expression_depth));
      }
      std::size_t next = 0;
      return chain(node, next, 0);
    }
  }
}

Expression ExpressionCompiler::chain(const Syntax& node, std::size_t& next, int least_precedence) {
  Expression left = any(node[next++]);
  while (next < node.size()) {
    const Syntax& sign = node[next];
    const Operator operation = operator_for(sign.text);
    if (precedence_of(operation) < least_precedence) break;
    Expression right = chain(node, ++next, precedence_of(operation) + 1);
    left = guarded(sign, [&] { return combined(operation, std::move(left), std::move(right)); });
  }
  return left;
}

Expression ExpressionCompiler::reference(const Syntax& name, const Syntax* arguments) {
  if (arguments == nullptr) {
    const Symbol& symbol = scope_.symbol(name);
    if (symbol.shape.type == Type::unknown && !symbol.is_parameter) return {};
    return {.form = Form::variable, .type = symbol.shape.type, .symbol = &symbol};
  }
  const Symbol* const symbol = scope_.find(name.text);
  const Routine* const routine = scope_.find_routine(name.text);
  if (symbol != nullptr && (symbol->home == Home::local || routine == nullptr))
    return subscripted(*symbol, *arguments);
  if (routine == nullptr) return built_in(name, *arguments);
  if (!routine->result) refuse_type(routine->name + " is a procedure, and gives no value");
  return call(*routine, *arguments, nullptr);
}

Expression ExpressionCompiler::subscripted(const Symbol& symbol, const Syntax& subscripts) {
  const Shape& shape = symbol.shape;
  Expression node{.form = Form::element,
                  .type = shape.type == Type::array ? shape.element : shape.type,
                  .symbol = &symbol};
  if (shape.type != Type::unknown) require_subscripts(shape, symbol.name, subscripts.size());
  if (subscripts.size() == 0 || subscripts.size() > shape.extents.size())
    refuse_type("an array has one to three subscripts");
  for (const Syntax& subscript : subscripts.children) {
    require_storable({Type::integer}, shape_of(node.operands.emplace_back(number(subscript))));
  }
  return node;
}

Expression ExpressionCompiler::built_in(const Syntax& called, const Syntax& arguments) {
  const std::string_view name = called.text;
  constexpr std::array<std::string_view, 3> extents{"dim", "dim2", "dim3"};
  if (const auto* const which = std::ranges::find(extents, lower(name)); which != extents.end()) {
    require_count(name, "argument", 1, arguments.size());
    Expression node = node_of(Form::extent, Type::integer, value(arguments[0]));
    node.number.value = static_cast<double>(which - extents.begin());
    const Expression& operand = node.operands[0];
    if (!is_faulty(operand) && (is_known(operand) || operand.form != Form::variable))
      extent_of(shape_of(operand), 0);
    return node;
  }
  const auto function = std::ranges::find(functions(), lower(name), &Function::name);
  if (function == functions().end()) {
    scope_.report_unknown_routine(called);
    return {};
  }
  require_count(name, "argument", function->argument_count, arguments.size());
  Expression node{.form = Form::function, .function = &*function};
  for (const Syntax& argument : arguments.children) {
    node.operands.push_back(function->name == "not" ? any(argument) : number(argument));
    if (node.operands.back().type == Type::condition)
      refuse_type("write !(condition); not(x) works on bits");
    require_number(node.operands.back());
  }
  if (std::ranges::all_of(node.operands, is_known))
    node.type = (*function)({node.operands.front().type}, {node.operands.back().type}).type;
  return node;
}

Expression ExpressionCompiler::call(const Routine& routine, const Syntax& inputs,
                                    const Syntax* outputs) {
  require_count(routine.name, routine.result ? "argument" : "input", routine.input_count,
                inputs.size());
  require_count(routine.name, "output", routine.output_count,
                outputs != nullptr ? outputs->size() : 0);
  Expression node{
      .form = Form::call, .type = routine.result.value_or(Type::unknown), .routine = &routine};
  for (std::size_t i = 0; i < routine.input_count + routine.output_count; ++i) {
    const bool is_input = i < routine.input_count;
    const Expression& argument = node.operands.emplace_back(
        is_input ? value(inputs[i]) : target((*outputs)[i - routine.input_count]));
    scope_.defer(argument.offset, [&routine, i, is_input, shape = shape_of(argument)] {
      if (routine.result && shape.type != Type::unknown && !is_numeric(shape.type))
        refuse_type(fmt::format("a function takes only numbers, not {}", name_of(shape.type)));
      if (routine.is_external && shape.type == Type::defaults)
        refuse_type("a default cannot be passed to an external procedure");
      if (i >= routine.locals.size()) return;
      require_storable(routine.locals[i].shape, shape);
      if (!is_input) require_storable(shape, routine.locals[i].shape);
    });
  }
  return node;
}

Expression ExpressionCompiler::call_statement(const Syntax& line) {
  return guarded(line, [&] {
    const Routine* const routine = scope_.find_routine(line[0].text);
    const Symbol* const hiding = scope_.find(line[0].text);
    if (hiding != nullptr && (hiding->home == Home::local || routine == nullptr))
      refuse_type(hiding->name + " is not a procedure or function");
    if (routine != nullptr) return call(*routine, line[1], &line[2]);
    Expression result = built_in(line[0], line[1]);
    if (!is_faulty(result)) require_count(line[0].text, "output", 0, line[2].size());
    return result;
  });
}

}  // namespace tae::observing
