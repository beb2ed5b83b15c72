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
  /// The first value of a `$RANGE` of integers, the last, and the step.
  std::optional<std::array<Number<Integer>, 3>> range(const Expression& node);
  /// `open` if there is no such variable, or if it is the monitor's own.
  Type type_of_target(std::size_t slot);
  /// `open` if there is no such variable.
  Type type_in(std::size_t slot);

 private:
  template <class T>
  std::optional<Number<T>> variable_or_element(const Expression& node, Type type);
  std::optional<Number<Integer>> integer_function(const Expression& node);
  std::optional<Number<Integer>> binary(const Expression& node);
  std::optional<Number<Integer>> equality(const Expression& node);
  // The functions of the library, in library_terms.cpp.
  /// Empty unless the node calls one, with as many arguments as it takes.
  std::string_view library_name(const Expression& node);
  std::optional<Number<Integer>> library_integer(const Expression& node);
  std::optional<Number<double>> library_real(const Expression& node, Type context);
  bool add_library_text(const Expression& node, Text& whole);
  std::optional<Number<double>> real_argument(const Expression& node);

  bool add_pieces(const Expression& node, Text& text);
  void add_pattern(std::string_view marked, Text& text);
  bool is_call(const Expression& node);
  bool is_real(const Expression& node);

  TclFrame& frame_;
  const LineTemplate* pattern_;
  bool is_lenient_ = false;  // In a function's argument an integer variable may stand for a real.
  int budget_ = 400;  // Of nodes visited. A line beyond it is rare, and is left to the Evaluator.
};

/// A variable may come to have a function's name.
template <class T, class Compute>
Number<T> unless_hidden(const Expression& call, Compute compute) {
  return Number<T>::computed([name = call.index, compute = std::move(compute)](TclFrame& frame) {
    return frame.is_known_absent(name) ? compute(frame) : declined<T>;
  });
}

inline Integer in_range(Integer value) {
  return value == static_cast<std::int32_t>(value) ? value : declined<Integer>;
}
inline double in_range(double value) { return std::isfinite(value) ? value : declined<double>; }

struct Remainder {
  Integer operator()(Integer a, Integer b) const {
    return b == 0 || b == -1 ? declined<Integer>
                             : static_cast<std::int32_t>(a) % static_cast<std::int32_t>(b);
  }
};

Number<double> as_real(Number<Integer> integer);

}  // namespace tae::term
