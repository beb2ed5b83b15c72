#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "globals/error.hpp"

namespace tae {

/// A TCL expression as a tree. It has no types yet: those depend on the variables and the target.
struct Expression {
  enum class Op : std::uint8_t {
    whole,  ///< A constant that serves as an integer or a real.
    real,
    string,
    pattern,  ///< A string constant with holes.
    hole,     ///< `&name` where a number may stand.
    null,
    variable,
    subscript,  ///< `name(operand)`: an element, or else a function call.
    list,
    negate,
    logical_not,
    multiply,
    divide,
    concatenate,
    add,
    subtract,
    equal,
    unequal,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    logical_and,
    logical_or,
  };

  Op op = Op::null;
  double number = 0;  ///< Of a numeric constant.
  /// A string's value, a name, or a number or operator as written.
  std::string text;
  /// A hole's number. For a name, free for whoever runs the expression.
  std::size_t index = 0;
  std::size_t offset = 0;
  std::vector<Expression> operands;
};

/// Whether the text is a template with marks for holes (see substitution.hpp).
enum class Marks : std::uint8_t { absent, present };

/// Parses the statement from `start` to its end. Throws for bad syntax.
Expression parse_expression(std::string_view statement, std::size_t start, Marks marks);

/// What follows LET or FOR: `name(subscript) = value, value`.
struct Assignment {
  std::string target;  ///< Empty if there is none.
  std::size_t target_offset = 0;
  std::optional<Expression> subscript;
  std::vector<Expression> values;
  /// Comes after the target is looked up, as in the original.
  std::optional<Error> fault;
};

Assignment parse_assignment(std::string_view statement, std::size_t start, Marks marks);

/// What follows COLLECT: `name value`. Throws for bad syntax.
Assignment parse_collection(std::string_view statement, std::size_t start, Marks marks);

}  // namespace tae
