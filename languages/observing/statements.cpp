#include "languages/observing/statements.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/observing/catalogues.hpp"
#include "languages/observing/constants.hpp"
#include "languages/observing/declarations.hpp"
#include "languages/observing/expressions.hpp"

namespace tae::observing {
namespace {

Statement assignment_of(Expression target, Expression source, std::size_t offset) {
  const Shape shape = shape_of(target);
  try {
    if (shape.type == Type::set) {
      require_source(*shape.set, shape_of(source));
    } else if (shape.type == Type::array || source.type == Type::array) {
      refuse_type("an array is assigned an element at a time");
    } else {
      require_storable(shape, shape_of(source));
    }
  } catch (Error& fault) {
    fault.locate(source.offset);
    throw;
  }
  Statement statement{Statement::Form::assignment, offset};
  statement.expressions.push_back(std::move(target));
  statement.expressions.push_back(std::move(source));
  return statement;
}

/// Whether the right side of `set =` names a default of the set, a string or a parameter.
bool names_source(const Scope& scope, const Set* set, const Syntax& node) {
  const Symbol* const named = scope.find(node[0].text);
  if (named == nullptr) return false;
  const Shape& shape = named->shape;
  return shape.type == Type::unknown || (shape.type == Type::defaults && shape.set == set) ||
         (node.size() == 1 &&
          (shape.type == Type::string || (named->is_parameter && shape.set == set)));
}

Statement set_assignment(Scope& scope, const Syntax& line) {
  const Symbol& symbol = scope.symbol(line[0]);
  const Syntax& right = line[1];
  Expression source{.form = Expression::Form::text,
                    .type = Type::string,
                    .text = std::string(right.text),
                    .offset = scope.offset_of(right)};
  if (right.kind == Kind::reference ? names_source(scope, symbol.shape.set, right)
                                    : right.kind != Kind::word) {
    source = ExpressionCompiler(scope).right_side(right);
  } else if (right.kind == Kind::reference && std::ranges::any_of(right.text, is_blank)) {
    throw Error("OBS-NAME", fmt::format("{} is no default of {}", right[0].text, symbol.name),
                source.offset);
  }
  if (source.form == Expression::Form::text && symbol.shape.set != nullptr &&
      symbol.shape.set->is_catalogued)
    scope.program().key_uses.push_back({symbol.shape.set, source.text, source.offset});
  return assignment_of(
      {.form = Expression::Form::variable, .type = symbol.shape.type, .symbol = &symbol},
      std::move(source), scope.offset_of(line));
}

void add_result(Scope& scope, const Syntax& node, Statement& statement) {
  const std::optional<Type> result = scope.routine()->result;
  if (!result) refuse_type("only a function returns a value");
  require_storable(
      {*result},
      shape_of(statement.expressions.emplace_back(ExpressionCompiler(scope).value(node))));
}

}  // namespace

std::optional<Statement> compile_simple(Scope& scope, const Syntax& line) {
  using enum Statement::Form;
  ExpressionCompiler compiler(scope);
  Statement statement{.offset = scope.offset_of(line)};
  std::vector<Expression>& parts = statement.expressions;
  switch (line.kind) {
    case Kind::assignment: {
      Expression target = compiler.target(line[0]);
      return assignment_of(std::move(target), compiler.right_side(line[1]), statement.offset);
    }
    case Kind::set_assignment: return set_assignment(scope, line);
    case Kind::call: {
      statement.form = call;
      const Expression& called = parts.emplace_back(compiler.call_statement(line));
      if (called.routine != nullptr && called.routine->is_external)
        scope.program().external_calls.push_back(
            {called.routine, called.operands, statement.offset});
      break;
    }
    case Kind::show:
      statement.form = show;
      for (const Syntax& item : line.children) {
        if (parts.emplace_back(compiler.value(item)).type == Type::defaults)
          throw Error("OBS-TYPE", "a default cannot be shown", parts.back().offset);
      }
      break;
    case Kind::pause:
      statement.form = pause;
      if (line.size() > 0) parts.push_back(compiler.condition(line[0]));
      break;
    case Kind::catalog: {
      statement.form = catalog;
      std::vector<Shape> shapes;
      for (const Syntax& name : line.children)
        shapes.push_back(shape_of(parts.emplace_back(compiler.value(name))));
      require_catalogues(shapes);
      break;
    }
    case Kind::leave_loop: statement.form = leave_loop; break;
    case Kind::leave_block:
      statement.form = leave_block;
      if (line.size() > 0) add_result(scope, line[0], statement);
      break;
    default: return std::nullopt;
  }
  return statement;
}

Counting compile_for(Scope& scope, const Syntax& line) {
  ExpressionCompiler compiler(scope);
  const std::size_t offset = scope.offset_of(line);
  const Expression index = compiler.target(line[0]);
  Expression first = compiler.number(line[1]);
  Expression limit = compiler.number(line[2]);
  if (index.form == Expression::Form::variable && index.type != Type::integer)
    throw Error("OBS-TYPE", "the index of a for must be declared as an int", index.offset);
  const int step = line.size() > 3 ? count_in(line[3], "the step", INT32_MIN, INT32_MAX) : 1;
  if (step == 0) throw Error("OBS-CONSTANT", "the step cannot be 0", scope.offset_of(line[3]));
  Counting counting{
      assignment_of(index, std::move(first), offset),
      ExpressionCompiler::combined(step > 0 ? Operator::less_or_equal : Operator::greater_or_equal,
                                   index, std::move(limit)),
      assignment_of(index,
                    ExpressionCompiler::combined(
                        Operator::add, index,
                        ExpressionCompiler::constant({Type::integer, static_cast<double>(step)})),
                    offset)};
  counting.test.offset = offset;
  return counting;
}

}  // namespace tae::observing
