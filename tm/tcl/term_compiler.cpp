#include "tm/tcl/term_compiler.hpp"

#include <functional>

#include "globals/text.hpp"
#include "tm/tcl/evaluator.hpp"

namespace tae::term {
namespace {

using Op = Expression::Op;
using OptionalInteger = std::optional<Number<Integer>>;

bool is_beyond_terms(const Expression& node) {
  return node.op == Op::subscript && node.operands.size() != 1;
}

/// `a - (a / b) * b`, which is how the original's procs take a remainder.
bool is_remainder(const Expression& node) {
  const auto is_same = [](const Expression& one, const Expression& other) {
    return one.op == other.op &&
           (one.op == Op::variable ? one.index == other.index
                                   : one.op == Op::whole && one.number == other.number);
  };
  if (node.op != Op::subtract || node.operands[1].op != Op::multiply) return false;
  const std::vector<Expression>& factors = node.operands[1].operands;
  return factors[0].op == Op::divide && is_same(node.operands[0], factors[0].operands[0]) &&
         is_same(factors[1], factors[0].operands[1]);
}

struct Quotient {
  Integer operator()(Integer a, Integer b) const {
    // Dividing by -1 can overflow, and 32 bits divide faster than 64.
    return b == 0 || b == -1 ? declined<Integer>
                             : static_cast<std::int32_t>(a) / static_cast<std::int32_t>(b);
  }
  double operator()(double a, double b) const { return b == 0 ? declined<double> : a / b; }
};

template <class Result, class Operate, class T>
Number<Result> combined(const Number<T>& left, const Number<T>& right) {
  const auto of = [](const auto& first, const auto& second) {
    return Number<Result>::computed([first, second](TclFrame& frame) {
      const T a = first(frame);
      const T b = second(frame);
      return is_declined(a) || is_declined(b) ? declined<Result>
                                              : in_range(static_cast<Result>(Operate{}(a, b)));
    });
  };
  // Each usual pair of operands gets code of its own, which saves the calls for them.
  if constexpr (std::is_same_v<T, Result>) {
    if constexpr (std::is_integral_v<T>) {
      if (left.within() && right.within()) return of(*left.within(), *right.within());
    }
    if (left.held() && right.fixed()) return of(*left.held(), *right.fixed());
    if (left.held() && right.held()) return of(*left.held(), *right.held());
    if (left.held()) return of(*left.held(), right);
    if (right.held()) return of(left, *right.held());
  }
  if (right.fixed()) return of(left, *right.fixed());
  return of(left, right);
}

template <class T>
std::optional<Number<T>> arithmetic(Op op, const Number<T>& left, const Number<T>& right) {
  switch (op) {
    case Op::add: return combined<T, std::plus<>>(left, right);
    case Op::subtract: return combined<T, std::minus<>>(left, right);
    case Op::multiply: return combined<T, std::multiplies<>>(left, right);
    case Op::divide: return combined<T, Quotient>(left, right);
    default: return std::nullopt;
  }
}

Within within(Op op, Held<Integer> variable, Integer bound) {
  Within range{variable, bound, bound, op != Op::unequal};
  if (op == Op::less || op == Op::less_or_equal)
    range = {variable, INT32_MIN, op == Op::less ? bound - 1 : bound};
  if (op == Op::greater || op == Op::greater_or_equal)
    range = {variable, op == Op::greater ? bound + 1 : bound};
  return range;
}

template <class T>
OptionalInteger relation(Op op, const Number<T>& left, const Number<T>& right) {
  if constexpr (std::is_integral_v<T>) {
    if (left.held() && right.fixed() && op < Op::logical_and)
      return Number<Integer>::comparison(within(op, *left.held(), right.fixed()->value));
  }
  const auto by = [&]<class Operate>(Operate /*unused*/) {
    return combined<Integer, Operate>(left, right);
  };
  switch (op) {
    case Op::equal: return by(std::equal_to<>{});
    case Op::unequal: return by(std::not_equal_to<>{});
    case Op::less: return by(std::less<>{});
    case Op::less_or_equal: return by(std::less_equal<>{});
    case Op::greater: return by(std::greater<>{});
    case Op::greater_or_equal: return by(std::greater_equal<>{});
    case Op::logical_and: return by(std::logical_and<>{});
    case Op::logical_or: return by(std::logical_or<>{});
    default: return std::nullopt;
  }
}

Number<Integer> text_equality(Text&& left, Text&& right, bool wanted) {
  const auto is_only = [](const Text& text, Text::Piece::Kind kind) {
    return text.pieces.size() == 1 && text.pieces.front().kind == kind;
  };
  if (is_only(left, Text::Piece::Kind::variable) && is_only(right, Text::Piece::Kind::constant)) {
    return Number<Integer>::computed([piece = std::move(left.pieces.front()),
                                      word = right.pieces.front().constant,
                                      wanted](TclFrame& frame) {
      const auto* const string = piece.index
                                     ? element_of<std::string>(frame, piece.slot, *piece.index)
                                     : value_in(frame, piece.slot).single<std::string>();
      return string != nullptr
                 ? Integer{(string->size() == word.size() && equal_folded(*string, word)) == wanted}
                 : declined<Integer>;
    });
  }
  return Number<Integer>::computed(
      [left = std::move(left), right = std::move(right), wanted](TclFrame& frame) {
        Text::Buffer one;
        Text::Buffer other;
        const std::string_view a = left(frame, one);
        const std::string_view b = right(frame, other);
        return a.data() == nullptr || b.data() == nullptr ? declined<Integer>
                                                          : Integer{equal_folded(a, b) == wanted};
      });
}

/// `&name` where a number stands. A sign would change the parse.
Number<Integer> numeric_hole(std::size_t slot) {
  return Number<Integer>::computed([variable = Number<Integer>::variable(slot)](TclFrame& frame) {
    const Integer value = variable(frame);
    return value >= 0 ? value : declined<Integer>;
  });
}

}  // namespace

Number<double> as_real(Number<Integer> integer) {
  return Number<double>::computed([integer = std::move(integer)](TclFrame& frame) {
    const Integer value = integer(frame);
    return is_declined(value) ? declined<double> : static_cast<double>(value);
  });
}

Type Compiler::type_of_target(std::size_t slot) {
  const Variable* const variable = frame_.find(slot);
  return variable != nullptr && !variable->resolved().declaration().intrinsic ? type_in(slot)
                                                                              : Type::open;
}

Type Compiler::type_in(std::size_t slot) {
  const Variable* const variable = frame_.find(slot);
  return variable != nullptr ? variable->resolved().type() : Type::open;
}

bool Compiler::is_call(const Expression& node) {
  return node.op == Op::subscript && function_of(node) != Function::none &&
         frame_.is_absent(node.index);
}

bool Compiler::is_real(const Expression& node) {
  if (--budget_ < 0) return false;
  if (is_call(node)) return has_real_part(frame_, node);
  if (node.op == Op::variable || node.op == Op::subscript) return type_in(node.index) == Type::real;
  return node.op == Op::real ||
         (node.op < Op::equal && node.op != Op::logical_not &&
          std::ranges::any_of(
              node.operands, [&](const Expression& each) { return is_real(each); }));
}

template <class T>
std::optional<Number<T>> Compiler::variable_or_element(const Expression& node, Type type) {
  if (type_in(node.index) != type) return std::nullopt;
  if (node.op == Op::variable) return Number<T>::variable(node.index);
  OptionalInteger index = integer(node.operands[0]);
  if (!index) return std::nullopt;
  const auto at = [slot = node.index](const auto& subscript) {
    return Number<T>::computed([slot, subscript](TclFrame& frame) {
      const auto* const element = element_of<Stored<T>>(frame, slot, subscript);
      return element != nullptr ? *element : declined<T>;
    });
  };
  return index->held() ? at(*index->held()) : at(*index);
}

OptionalInteger Compiler::integer(const Expression& node) {
  if (--budget_ < 0) return std::nullopt;
  if (!library_name(node).empty()) return library_integer(node);
  if (is_beyond_terms(node)) return std::nullopt;
  if (is_call(node)) return integer_function(node);
  switch (node.op) {
    case Op::whole:
      return node.number <= INT32_MAX
                 ? OptionalInteger(Number<Integer>::constant(static_cast<Integer>(node.number)))
                 : std::nullopt;
    case Op::hole: return numeric_hole(pattern_->slot_of(node.index));
    case Op::variable:
    case Op::subscript: return variable_or_element<Integer>(node, Type::integer);
    case Op::negate:
    case Op::logical_not: {
      OptionalInteger operand = integer(node.operands[0]);
      if (!operand) return std::nullopt;
      return node.op == Op::negate
                 ? arithmetic(Op::subtract, Number<Integer>::constant(0), *operand)
                 : relation(Op::equal, Number<Integer>::constant(0), *operand);
    }
    default: return node.op >= Op::multiply ? binary(node) : std::nullopt;
  }
}

OptionalInteger Compiler::binary(const Expression& node) {
  const Expression& first = node.operands[0];
  const Expression& second = node.operands[1];
  if (node.op >= Op::equal && second.op != Op::null && (is_real(first) || is_real(second))) {
    auto left = real(first, Type::integer);
    auto right = real(second, Type::integer);
    return left && right ? relation(node.op, *left, *right) : std::nullopt;
  }
  if (OptionalInteger left = second.op != Op::null ? integer(first) : std::nullopt) {
    if (OptionalInteger divisor = is_remainder(node) ? integer(second.operands[1]) : std::nullopt)
      return combined<Integer, Remainder>(*left, *divisor);
    OptionalInteger right = integer(second);
    if (!right) return std::nullopt;
    return (node.op < Op::equal ? arithmetic<Integer> : relation<Integer>)(node.op, *left, *right);
  }
  return node.op == Op::equal || node.op == Op::unequal ? equality(node) : std::nullopt;
}

OptionalInteger Compiler::equality(const Expression& node) {
  const Expression& first = node.operands[0];
  if (first.op == Op::variable && node.operands[1].op == Op::null) {
    return Number<Integer>::computed(
        [slot = first.index, wanted = node.op == Op::equal](TclFrame& frame) {
          const Value& value = value_in(frame, slot);
          return value.is_unset() || value.count() > 1 ? declined<Integer>
                                                       : Integer{value.is_null() == wanted};
        });
  }
  auto left = text(first);
  auto right = text(node.operands[1]);
  if (!left || !right) return std::nullopt;
  return text_equality(std::move(*left), std::move(*right), node.op == Op::equal);
}

OptionalInteger Compiler::integer_function(const Expression& node) {
  const Expression& argument = node.operands[0];
  if (function_of(node) == Function::value_count && argument.op == Op::variable) {
    return unless_hidden<Integer>(node, [slot = argument.index](TclFrame& frame) {
      return frame.known(slot) != nullptr ? Integer{value_in(frame, slot).count()}
                                          : declined<Integer>;
    });
  }
  if (auto string = function_of(node) == Function::string_length ? text(argument) : std::nullopt) {
    return unless_hidden<Integer>(node, [string = std::move(*string)](TclFrame& frame) {
      Text::Buffer buffer;
      const std::string_view characters = string(frame, buffer);
      return characters.data() != nullptr ? std::ssize(characters) : declined<Integer>;
    });
  }
  auto number = function_of(node) == Function::fix ? real(argument, Type::integer) : std::nullopt;
  if (!number) return std::nullopt;
  return unless_hidden<Integer>(node, [number = std::move(*number)](TclFrame& frame) {
    const double value = number(frame);
    return std::abs(value) <= INT32_MAX ? static_cast<Integer>(value) : declined<Integer>;
  });
}

std::optional<Number<double>> Compiler::real(const Expression& node, Type context) {
  if (--budget_ < 0) return std::nullopt;
  if (!library_name(node).empty()) return library_real(node, context);
  if (is_beyond_terms(node)) return std::nullopt;
  if (node.op == Op::whole || node.op == Op::real) return Number<double>::constant(node.number);
  if (node.op == Op::hole) return as_real(numeric_hole(pattern_->slot_of(node.index)));
  if (is_call(node)) {
    OptionalInteger argument =
        function_of(node) == Function::to_float ? integer(node.operands[0]) : std::nullopt;
    if (!argument) return std::nullopt;
    return unless_hidden<double>(node, as_real(std::move(*argument)));
  }
  if (is_lenient_ && (node.op == Op::variable || node.op == Op::subscript) &&
      type_in(node.index) == Type::integer) {
    OptionalInteger whole = integer(node);
    return whole ? std::optional(as_real(std::move(*whole))) : std::nullopt;
  }
  if (node.op == Op::variable || node.op == Op::subscript)
    return variable_or_element<double>(node, Type::real);
  if (node.op < Op::negate || node.op == Op::logical_not ||
      (context != Type::real && !is_real(node)))
    return std::nullopt;
  auto left =
      node.op == Op::negate ? Number<double>::constant(0) : real(node.operands.front(), context);
  auto right = real(node.operands.back(), context);
  if (!left || !right) return std::nullopt;
  return arithmetic(node.op == Op::negate ? Op::subtract : node.op, *left, *right);
}

std::optional<Text> Compiler::text(const Expression& node) {
  Text result;
  return add_pieces(node, result) ? std::optional(std::move(result)) : std::nullopt;
}

bool Compiler::add_pieces(const Expression& node, Text& text) {
  using PieceKind = Text::Piece::Kind;
  if (--budget_ < 0) return false;
  if (!library_name(node).empty()) return add_library_text(node, text);
  if (is_beyond_terms(node)) return false;
  switch (node.op) {
    case Op::concatenate:
      return add_pieces(node.operands[0], text) && add_pieces(node.operands[1], text);
    case Op::string: text.pieces.push_back({PieceKind::constant, node.text}); return true;
    case Op::pattern: add_pattern(node.text, text); return true;
    case Op::variable: text.pieces.push_back({PieceKind::variable, "", node.index}); break;
    case Op::subscript:
      text.pieces.push_back({PieceKind::variable, "", node.index, integer(node.operands[0])});
      if (!text.pieces.back().index) return false;
      break;
    default: return false;
  }
  return type_in(node.index) == Type::string;
}

void Compiler::add_pattern(std::string_view marked, Text& text) {
  while (!marked.empty()) {
    const std::size_t length = std::min(marked.find(mark::lead), marked.size());
    if (length > 0) {
      text.pieces.push_back({Text::Piece::Kind::constant, std::string(marked.substr(0, length))});
    } else {
      text.pieces.push_back({Text::Piece::Kind::hole, "", pattern_->slot_of(mark::hole(marked))});
    }
    marked.remove_prefix(length > 0 ? length : mark::size);
  }
}

}  // namespace tae::term
