#pragma once

#include <optional>

#include "pdf-parser/expression.hpp"
#include "tm/tcl/line_template.hpp"
#include "tm/tcl/terms.hpp"

namespace tae::term {

/// Makes terms of linked expressions. Each function gives nothing if the expression is not plainly
/// of its type.
class Compiler {
 public:
  /// `pattern` is null unless the line has holes.
  Compiler(TclFrame& frame, const LineTemplate* pattern) : frame_(frame), pattern_(pattern) {}

  std::optional<Number<Integer>> integer(const Expression& node);
  /// In an integer context, an operation is real only if an operand is.
  std::optional<Number<double>> real(const Expression& node, Type context);
  std::optional<Text> text(const Expression& node);
  /// `open` if there is no such variable.
  Type type_in(std::size_t slot);

 private:
  template <class T>
  std::optional<Number<T>> variable_or_element(const Expression& node, Type type);
  std::optional<Number<Integer>> integer_function(const Expression& node);
  std::optional<Number<Integer>> binary(const Expression& node);
  bool add_pieces(const Expression& node, Text& text);
  void add_pattern(std::string_view marked, Text& text);
  bool is_call(const Expression& node);
  bool is_real(const Expression& node);

  TclFrame& frame_;
  const LineTemplate* pattern_;
  int budget_ = 400;  // Of nodes visited. A line beyond it is rare, and is left to the Evaluator.
};

}  // namespace tae::term
