#pragma once

#include <cstdint>
#include <vector>

#include "pdf-parser/expression.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// An expression as steps for an accumulator, on the guess that all its values are integers.
/// Expressions have no effects, so when the guess fails, or anything else does, the Evaluator
/// simply starts again and gives the result or the message.
class IntegerCode {
 public:
  /// The expression must be linked, and must stay where it is.
  explicit IntegerCode(const Expression& expression);

  /// Returns whether `result` now holds the value in an integer context.
  bool run(Session& session, Frame& frame, std::int32_t& result) const;

 private:
  enum class From : std::uint8_t { constant, variable, stack, tree };
  struct Step {
    Expression::Op op = Expression::Op::null;  ///< Null pushes the accumulator and loads.
    From from = From::constant;
    std::int32_t constant = 0;
    std::size_t slot = 0;
    const Expression* tree = nullptr;
  };

  void add_steps(const Expression& node, std::size_t depth);
  void add_leaf(Expression::Op op, const Expression& leaf);

  std::vector<Step> steps_;
};

}  // namespace tae
