#pragma once

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>

#include "pdf-parser/expression.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/command.hpp"

namespace tae {

/// The value of an expression or of a part of one. It may point into variables and the evaluator.
struct Operand {
  enum class Kind : std::uint8_t { integer, real, string, null, list };
  /// An integer may enter real arithmetic unless it comes straight from a variable.
  enum class Origin : std::uint8_t { constant, variable, computed };

  Kind kind = Kind::null;
  Origin origin = Origin::computed;
  Type declared = Type::open;  ///< Of the variable that a null value comes from.
  double number = 0;           ///< Holds any integer of ours exactly.
  std::string_view text;
  const Value* list = nullptr;
};

// clang-format off
enum class Function : std::uint8_t {
  none, fix, to_float, string_length, job_status, job_key, value_count, is_global, is_panel, is_given,
                                     first_in_library };
// clang-format on

/// A subscript node has no number of its own, so `link` keeps there the function that it may be.
inline Function function_of(const Expression& node) {
  return static_cast<Function>(static_cast<int>(node.number));
}

/// Gives the names in an expression their slots, and notes its holes.
void link(Compilation& compilation, Expression& expression);

/// Whether it holds a real variable, function or constant, such as `1.0`.
bool has_real_part(TclFrame& frame, const Expression& node);

/// Evaluates linked expressions by the original's rules, in which the type of the target, the
/// context, steers arithmetic. A frame can serve only one evaluator at a time.
class Evaluator {
 public:
  Evaluator(Session& session, TclFrame& frame) : session_(session), frame_(frame) {}

  Operand evaluate(const Expression& node, Type context);
  /// The value for a variable of type `target`; `node` is where the operand came from.
  static Value to_value(const Operand& operand, Type target, const Expression& node);
  static Scalar to_scalar(const Operand& operand, Type target, const Expression& node);
  bool is_true(const Expression& condition);

  // For the functions of the library.
  /// In a real context an integer variable will do too.
  Operand evaluate_leniently(const Expression& node, Type context);

  /// An operand for a value, which lives as long as this.
  Operand keep(Value value);
  [[nodiscard]] TclFrame& frame() const { return frame_; }

 private:
  Operand read(const Expression& node);
  Operand subscript(const Expression& node, Type context);
  Operand call(const Expression& node);
  Operand call_on_name(const Expression& node);
  Operand make_list(const Expression& node, Type context);
  Operand concatenate(const Expression& node, Type context);
  std::string& new_string();

  Session& session_;
  TclFrame& frame_;
  std::size_t strings_used_ = 0;
  std::string* newest_string_ = nullptr;
  std::forward_list<Value> kept_;
  bool is_lenient_ = false;
};

}  // namespace tae
