#pragma once

#include "languages/observing/scope.hpp"

namespace tae::observing {

/// Resolves names and checks types. A faulty part is reported, and has an unknown type.
class ExpressionCompiler {
 public:
  explicit ExpressionCompiler(Scope& scope) : scope_(scope) {}

  /// A number, string, array, set or default.
  Expression value(const Syntax& node);
  Expression number(const Syntax& node);
  Expression condition(const Syntax& node);
  /// The whole right side of an assignment, which alone may be fields without a mark.
  Expression right_side(const Syntax& node);
  /// A variable or element that may be assigned.
  Expression target(const Syntax& node);
  /// A call of a procedure, or of a function whose result is dropped.
  Expression call_statement(const Syntax& line);

  /// These throw if the types do not fit.
  static Expression combined(Operator operation, Expression left, Expression right);
  static Expression constant(Number number);

 private:
  template <class Make>
  Expression guarded(const Syntax& node, const Make& make);
  Expression any(const Syntax& node);
  Expression unguarded(const Syntax& node);
  Expression chain(const Syntax& node, std::size_t& next, int least_precedence);
  Expression reference(const Syntax& name, const Syntax* arguments);
  Expression subscripted(const Symbol& symbol, const Syntax& subscripts);
  Expression built_in(const Syntax& called, const Syntax& arguments);
  Expression call(const Routine& routine, const Syntax& inputs, const Syntax* outputs);

  Scope& scope_;
  int depth_ = 0;
};

Shape shape_of(const Expression& expression);

}  // namespace tae::observing
