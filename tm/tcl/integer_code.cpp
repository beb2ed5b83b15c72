#include "tm/tcl/integer_code.hpp"

#include <array>

#include "globals/number.hpp"
#include "tm/tcl/evaluator.hpp"

namespace tae {
namespace {

using Op = Expression::Op;

constexpr std::size_t stack_size = 16;

bool may_be_integer(const Expression& node) {
  switch (node.op) {
    case Op::real:
    case Op::string:
    case Op::pattern:
    case Op::null:
    case Op::list:
    case Op::concatenate: return false;
    default: return true;
  }
}

bool is_integer_operation(const Expression& node) {
  return node.op >= Op::multiply && may_be_integer(node) &&
         std::ranges::all_of(node.operands, may_be_integer);
}

[[gnu::noinline]] bool evaluate_tree(Session& session, Frame& frame, const Expression& tree,
                                     std::int64_t& result) {
  const Operand operand = Evaluator(session, frame).evaluate(tree, Type::integer);
  const auto integer =
      operand.kind == Operand::Kind::integer ? to_integer(operand.number) : std::nullopt;
  result = integer.value_or(0);
  return integer.has_value();
}

/// Returns false for division by zero.
bool operate(Op op, std::int64_t& left, std::int64_t right) {
  switch (op) {
    case Op::add: left += right; break;
    case Op::subtract: left -= right; break;
    case Op::multiply: left *= right; break;
    case Op::divide:
      if (right == 0 || right == -1) return false;  // The second can overflow.
      left = static_cast<std::int32_t>(left) / static_cast<std::int32_t>(right);
      break;
    case Op::equal: left = static_cast<int>(left == right); break;
    case Op::unequal: left = static_cast<int>(left != right); break;
    case Op::less: left = static_cast<int>(left < right); break;
    case Op::less_or_equal: left = static_cast<int>(left <= right); break;
    case Op::greater: left = static_cast<int>(left > right); break;
    case Op::greater_or_equal: left = static_cast<int>(left >= right); break;
    case Op::logical_and: left = static_cast<int>(left != 0 && right != 0); break;
    default: left = static_cast<int>(left != 0 || right != 0);
  }
  return left == static_cast<std::int32_t>(left);
}

}  // namespace

IntegerCode::IntegerCode(const Expression& expression) {
  add_steps(expression, 1);
  if (steps_.size() == 1 && steps_.front().from == From::tree) steps_.clear();
}

void IntegerCode::add_steps(const Expression& node, std::size_t depth) {
  if (!is_integer_operation(node) || depth == stack_size) return add_leaf(Op::null, node);
  add_steps(node.operands[0], depth);
  if (!is_integer_operation(node.operands[1])) return add_leaf(node.op, node.operands[1]);
  add_steps(node.operands[1], depth + 1);
  steps_.push_back({.op = node.op, .from = From::stack});
}

void IntegerCode::add_leaf(Op op, const Expression& leaf) {
  if (const auto constant = leaf.op == Op::whole ? to_integer(leaf.number) : std::nullopt) {
    steps_.push_back({.op = op, .from = From::constant, .constant = *constant});
  } else if (leaf.op == Op::variable) {
    steps_.push_back({.op = op, .from = From::variable, .slot = leaf.index});
  } else {
    steps_.push_back({.op = op, .from = From::tree, .tree = &leaf});
  }
}

bool IntegerCode::run(Session& session, Frame& frame, std::int32_t& result) const {
  std::array<std::int64_t, stack_size>
      stack;  // NOLINT(*-member-init): each is written before it is read.
  std::size_t top = 0;
  std::int64_t accumulator = 0;
  for (const Step& step : steps_) {
    std::int64_t operand = step.constant;
    if (step.from == From::variable) {
      const Variable* const variable = frame.find(step.slot);
      const auto* const integer =
          variable != nullptr ? variable->resolved().value().single<std::int32_t>() : nullptr;
      if (integer == nullptr) return false;
      operand = *integer;
    } else if (step.from == From::stack) {
      operand = std::exchange(accumulator, stack[--top]);
    } else if (step.from == From::tree && !evaluate_tree(session, frame, *step.tree, operand)) {
      return false;
    }
    if (step.op == Op::null) {
      stack[top++] = std::exchange(accumulator, operand);
    } else if (!operate(step.op, accumulator, operand)) {
      return false;
    }
  }
  result = static_cast<std::int32_t>(accumulator);
  return !steps_.empty();
}

}  // namespace tae
