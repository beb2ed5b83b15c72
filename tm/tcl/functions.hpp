#pragma once

#include <span>
#include <string_view>

#include "tm/tcl/evaluator.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// One use of a function. Each argument is evaluated when it is asked for, and must be of that
/// kind.
class FunctionCall {
 public:
  FunctionCall(Evaluator& evaluator, const Expression& node, Type context)
      : evaluator_(evaluator), node_(node), context_(context) {}

  [[nodiscard]] std::size_t count() const { return node_.operands.size(); }
  [[nodiscard]] double real(std::size_t index) const;
  [[nodiscard]] std::int32_t integer(std::size_t index) const;
  [[nodiscard]] std::string_view text(std::size_t index) const;
  /// Any number of values of any type.
  [[nodiscard]] Value values(std::size_t index) const;
  /// For a function of integers or reals alike. It is real if any argument or its target is.
  [[nodiscard]] Value numbers(std::size_t index) const;
  [[nodiscard]] const std::string& file() const { return evaluator_.frame().file; }
  [[nodiscard]] bool wants_real() const { return context_ == Type::real; }
  /// `what` follows the function's name.
  [[nodiscard]] Error fault(const char* key, std::string_view what) const;

 private:
  [[nodiscard]] Operand single(std::size_t index, Type context, std::string_view wanted) const;
  [[nodiscard]] Value value_of(std::size_t index, Type context) const;

  Evaluator& evaluator_;
  const Expression& node_;
  Type context_;
};

/// A function that the original lacks.
struct LibraryFunction {
  std::string_view usage;  ///< As in `$SUBSTR(s, first, count)`.
  std::size_t least = 1;   ///< Of its arguments.
  std::size_t most = 1;
  Type result = Type::open;  ///< Open if it depends on them.
  Value (*evaluate)(const FunctionCall&) = nullptr;
  bool gives_list = false;

  [[nodiscard]] std::string_view name() const { return usage.substr(0, usage.find('(')); }
  /// Throws unless the call has as many arguments as it takes.
  void check_count(const Expression& call) const;
};

std::span<const LibraryFunction> function_library();
/// Null if there is none.
const LibraryFunction* find_function(std::string_view name);
/// The one that a linked node calls.
const LibraryFunction& library_function(const Expression& call);
Operand call_library(Evaluator& evaluator, const Expression& call, Type context);

Series series_of(const FunctionCall& call);

}  // namespace tae
