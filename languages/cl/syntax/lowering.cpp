#include "languages/cl/syntax/lowering.hpp"

#include <fmt/core.h>

#include "globals/limits.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/syntax/functions.hpp"
#include "languages/cl/syntax/literals.hpp"

namespace tae::cl {
namespace {

Expression over(Operator operation, Expression operand) {
  Expression result{
      .kind = operation >= Operator::negate ? Expression::Kind::unary : Expression::Kind::binary,
      .operation = operation};
  result.operands.push_back(std::move(operand));
  return result;
}

Statement selection_from(Statement result) {
  if (result.children.front().kind == Statement::Kind::block)
    result.children = std::vector(std::move(result.children.front().children));
  return result;
}

Statement guard_from(Statement result, const Syntax& node) {
  result.children.resize(3);
  if (abbreviates("ifnoerr", node.text)) std::swap(result.children[1], result.children[2]);
  return result;
}

}  // namespace

syntax::Position Lowering::position(std::size_t offset) const {
  const syntax::Position found = lines_.at(offset);
  return {found.line + first_line_ - 1, found.column};
}

std::size_t Lowering::offset_of(const Syntax& node) const {
  return static_cast<std::size_t>(node.text.data() - text_.data());
}

void Lowering::refuse(const Syntax& node, std::string text) const {
  throw Error("CL-SYNTAX", std::move(text), offset_of(node));
}

Expression Lowering::value(const Syntax& node) {
  switch (node.kind) {
    case Part::group: return value(node[0]);
    case Part::word: return typed_word(node.text);
    case Part::expression: {
      // Those of the expressions around it count too, since each may add a level to the tree.
      const Temporarily counted(
          operators_, operators_ + std::ranges::count(node.children, Part::sign, &Syntax::kind));
      if (operators_ > limits::expression_depth)
        refuse(node, fmt::format("an expression may have at most {} operators",
                                 limits::expression_depth));
      std::size_t next = 0;
      return by_precedence(node, next, 0);
    }
    case Part::variable:
      return with_operands(named_value(node[0].text, Expression::Kind::variable), node, 1);
    case Part::range: return with_operands({.kind = Expression::Kind::range}, node, 0);
    case Part::call: {
      const std::string name = lower(node[0].text);
      const bool scans = name == "scan" || name == "fscan" || name == "scanf" || name == "fscanf";
      return with_operands({.kind = scans ? Expression::Kind::scan : Expression::Kind::call,
                            .constant = Datum::string(name),
                            .function = find_function(name)},
                           node, 1);
    }
    default: return {.constant = constant_of(node)};
  }
}

Expression Lowering::with_operands(Expression result, const Syntax& node, std::size_t first) {
  for (std::size_t i = first; i < node.size(); ++i) result.operands.push_back(value(node[i]));
  return result;
}

Expression Lowering::by_precedence(const Syntax& row, std::size_t& next, int weakest) {
  const Syntax& first = row[next++];
  Expression left =
      first.kind != Part::sign
          ? value(first)
          : by_precedence(row, next, std::max(weakest, precedence_of(Operator::negate)));
  if (first.kind == Part::sign && first.text != "+")
    left = over(first.text == "-" ? Operator::negate : Operator::logical_not, std::move(left));
  while (next < row.size() && precedence_of(operator_for(row[next].text)) > weakest) {
    const Operator operation = operator_for(row[next++].text);
    left = over(operation, std::move(left));
    left.operands.push_back(by_precedence(row, next, precedence_of(operation)));
  }
  return left;
}

Expression Lowering::argument_value(const Syntax& node, bool is_listed) {
  const bool is_word = !is_listed && node.kind == Part::expression && node.size() == 1 &&
                       node[0].kind == Part::variable && node[0].size() == 1;
  return is_word ? named_value(node[0][0].text, Expression::Kind::word) : value(node);
}

void Lowering::add_arguments(Command& command, std::span<const Syntax> nodes, bool is_listed) {
  for (const Syntax& node : nodes) {
    if (node.kind == Part::listed_arguments) {
      add_arguments(command, node.children, true);
    } else if (node.kind == Part::redirection) {
      command.redirections.push_back(
          {std::string(node[0].text), argument_value(node[1], is_listed)});
    } else if (node.kind == Part::named) {
      command.arguments.push_back({std::string(node[0].text), argument_value(node[1], is_listed)});
    } else if (node.kind == Part::flag) {
      command.arguments.push_back(
          {std::string(node[0].text),
           Expression{.constant = Datum::boolean(node.text.ends_with('+'))}});
    } else {
      command.arguments.push_back({"", node.kind == Part::gap
                                           ? std::nullopt
                                           : std::optional(argument_value(node, is_listed))});
    }
  }
}

void Lowering::add_commands(Statement& result, const Syntax& pipeline) {
  result.kind = Statement::Kind::pipeline;
  for (const Syntax& node : pipeline.children) {
    if (node.kind == Part::sign) {
      result.commands.back().pipes_errors = node.text == "|&";
      continue;
    }
    Command& command = result.commands.emplace_back(Command{.task = std::string(node[0].text)});
    add_arguments(command, std::span(node.children).subspan(1), false);
    while (!command.arguments.empty() && !command.arguments.back().value)
      command.arguments.pop_back();
  }
}

Statement Lowering::statement(const Syntax& node) {
  using enum Statement::Kind;
  const syntax::Position start = position(offset_of(node));
  Statement result{.line = start.line, .column = start.column};
  switch (node.kind) {
    case Part::block: return with_parts(std::move(result), block, node);
    case Part::branch: return with_parts(std::move(result), branch, node);
    case Part::immediate: return with_parts(std::move(result), immediate, node);
    case Part::choice: return with_parts(std::move(result), choice, node);
    case Part::selection: return selection_from(with_parts(std::move(result), selection, node));
    case Part::on_error: return guard_from(with_parts(std::move(result), on_error, node), node);
    case Part::while_loop:
    case Part::for_loop: return loop_from(std::move(result), node);
    case Part::assignment:
      result.operation = operator_for(node[1].text);
      result = with_parts(std::move(result), assignment, node);
      if (result.expressions[0].kind != Expression::Kind::variable)
        refuse(node, "a constant cannot be assigned to");
      return result;
    case Part::pipeline: add_commands(result, node); break;
    case Part::declaration:
      result.kind = declaration;
      add_declared(result.declared, node);
      break;
    default: set_plain(result, node);
  }
  return result;
}

Statement Lowering::with_parts(Statement result, Statement::Kind kind, const Syntax& node) {
  result.kind = kind;
  for (const Syntax& child : node.children) {
    if (child.kind > Part::command) {
      result.children.push_back(statement(child));
    } else if (child.kind != Part::sign) {
      result.expressions.push_back(value(child));
    }
  }
  return result;
}

Statement Lowering::loop_from(Statement result, const Syntax& node) {
  const bool is_for = node.kind == Part::for_loop;
  const Syntax& condition = node[is_for ? 1 : 0];
  result.kind = Statement::Kind::loop;
  result.expressions.push_back(condition.kind == Part::block
                                   ? Expression{.constant = Datum::boolean(true)}
                                   : value(condition));
  result.children.push_back(is_for ? statement(node[0]) : Statement{.line = result.line});
  result.children.push_back(is_for ? statement(node[2]) : Statement{.line = result.line});
  ++loops_;
  result.children.push_back(statement(node.children.back()));
  --loops_;
  return result;
}

void Lowering::set_plain(Statement& result, const Syntax& node) const {
  using enum Statement::Kind;
  if (node.kind == Part::label || node.kind == Part::jump) {
    result.kind = node.kind == Part::label ? label : jump;
    result.text = node[0].text;
  } else if (node.kind == Part::background || node.kind == Part::host_command) {
    result.kind = node.kind == Part::background ? background : host_command;
    result.text =
        node.kind == Part::background ? std::string(trim(node.text)) : unescaped(node.text, "\n");
  } else if (node.kind == Part::leave_task) {
    result.kind = leave_task;
  } else {
    if (loops_ == 0) refuse(node, fmt::format("{} must stand inside a loop", node.text));
    result.kind = node.kind == Part::leave_loop ? leave_loop : next_round;
  }
}

}  // namespace tae::cl
