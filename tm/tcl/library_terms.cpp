// The functions of the library that are used in busy loops, as terms.
#include <algorithm>
#include <cmath>
#include <map>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "tm/tcl/evaluator.hpp"
#include "tm/tcl/functions.hpp"
#include "tm/tcl/term_compiler.hpp"

namespace tae::term {

namespace {

template <class T>
std::optional<std::vector<Number<T>>> all_of(const Expression& call, const auto& compile) {
  std::vector<Number<T>> terms;
  for (const Expression& argument : call.operands) {
    std::optional<Number<T>> term = compile(argument);
    if (!term) return std::nullopt;
    terms.push_back(std::move(*term));
  }
  return terms;
}

/// `operate` is applied to the arguments from the left.
template <class T>
Number<T> folded(const Expression& call, const std::vector<Number<T>>& arguments, auto operate) {
  Number<T> result = arguments.front();
  for (const Number<T>& next : std::span(arguments).subspan(1)) {
    result = unless_hidden<T>(call, [result, next, operate](TclFrame& frame) {
      const T a = result(frame);
      const T b = next(frame);
      return is_declined(a) || is_declined(b) ? declined<T>
                                              : in_range(static_cast<T>(operate(a, b)));
    });
  }
  return result;
}

Integer whole_number(double value) {
  return std::abs(value) <= INT32_MAX && value == std::trunc(value) ? static_cast<Integer>(value)
                                                                    : declined<Integer>;
}

/// The functions that take integers and reals alike.
template <class T>
std::optional<Number<T>> of_numbers(std::string_view name, const Expression& call,
                                    const std::vector<Number<T>>& arguments) {
  if (name == "$ABS") {
    return unless_hidden<T>(call, [x = arguments.front()](TclFrame& frame) {
      const T value = x(frame);
      return is_declined(value) ? value : in_range(std::abs(value));
    });
  }
  if (arguments.size() < 2) return std::nullopt;
  if (name == "$MIN") return folded(call, arguments, [](T a, T b) { return std::min(a, b); });
  if (name == "$MAX") return folded(call, arguments, [](T a, T b) { return std::max(a, b); });
  if constexpr (std::is_integral_v<T>) {
    if (name == "$MOD") return folded(call, arguments, Remainder{});
    if (name == "$POW")
      return folded(call, arguments, [](T a, T b) { return whole_number(std::pow(a, b)); });
  } else {
    // Adding 0 makes -0 plain.
    if (name == "$MOD")
      return folded(call, arguments, [](T a, T b) { return std::fmod(a, b) + 0.0; });
    if (name == "$POW")
      return folded(call, arguments, [](T a, T b) { return std::pow(a, b) + 0.0; });
    if (name == "$ATAN2") return folded(call, arguments, [](T a, T b) { return std::atan2(a, b); });
  }
  return std::nullopt;
}

/// Null if there is no room.
char* put(std::string_view text, char* at, const char* limit) {
  return std::ssize(text) <= limit - at ? std::ranges::copy(text, at).out : nullptr;
}

char* put_replaced(std::string_view text, std::string_view old, std::string_view by, char* at,
                   const char* limit) {
  if (old.empty() || by.data() == nullptr) return nullptr;
  for (std::size_t found = 0; at != nullptr && (found = text.find(old)) != std::string_view::npos;
       text.remove_prefix(found + old.size())) {
    at = put(text.substr(0, found), at, limit);
    at = at != nullptr ? put(by, at, limit) : nullptr;
  }
  return at != nullptr ? put(text, at, limit) : nullptr;
}

}  // namespace

std::string_view Compiler::library_name(const Expression& node) {
  if (!is_call(node) || function_of(node) < Function::first_in_library) return {};
  const LibraryFunction& function = library_function(node);
  return node.operands.size() >= function.least && node.operands.size() <= function.most
             ? function.name()
             : std::string_view{};
}

std::optional<Number<double>> Compiler::real_argument(const Expression& node) {
  const Temporarily lenient(is_lenient_, true);
  return real(node, Type::real);
}

std::optional<std::array<Number<Integer>, 3>> Compiler::range(const Expression& node) {
  if (library_name(node) != "$RANGE") return std::nullopt;
  const auto ends = all_of<Integer>(node, [&](const Expression& each) {
    return has_real_part(frame_, each) ? std::nullopt : integer(each);
  });
  if (!ends) return std::nullopt;
  return std::array{unless_hidden<Integer>(node, ends->at(0)), ends->at(1),
                    ends->size() > 2 ? ends->at(2) : Number<Integer>::constant(1)};
}

std::optional<Number<Integer>> Compiler::library_integer(const Expression& node) {
  const std::string_view name = library_name(node);
  if (auto x = name == "$ROUND" ? real_argument(node.operands[0]) : std::nullopt)
    return unless_hidden<Integer>(
        node, [x = std::move(*x)](TclFrame& frame) { return whole_number(std::round(x(frame))); });
  if (name == "$INDEX") {
    auto whole = text(node.operands[0]);
    auto part = text(node.operands[1]);
    if (!whole || !part) return std::nullopt;
    return unless_hidden<Integer>(
        node, [whole = std::move(*whole), part = std::move(*part)](TclFrame& frame) {
          Text::Buffer one;
          Text::Buffer other;
          const std::string_view a = whole(frame, one);
          const std::string_view b = part(frame, other);
          return a.data() == nullptr || b.data() == nullptr ? declined<Integer>
                                                            : static_cast<Integer>(a.find(b) + 1);
        });
  }
  if (library_function(node).result != Type::open || has_real_part(frame_, node))
    return std::nullopt;
  const auto arguments =
      all_of<Integer>(node, [&](const Expression& each) { return integer(each); });
  return arguments ? of_numbers(name, node, *arguments) : std::nullopt;
}

std::optional<Number<double>> Compiler::library_real(const Expression& node, Type context) {
  static const std::map<std::string_view, double (*)(double)> of_one{
      {"$SQRT", ::sqrt}, {"$EXP", ::exp}, {"$LN", ::log}, {"$LOG10", ::log10},
      {"$SIN", ::sin},   {"$COS", ::cos}, {"$TAN", ::tan}};
  const std::string_view name = library_name(node);
  const Type result = library_function(node).result;
  if (result == Type::integer ||
      (result == Type::open && context != Type::real && !has_real_part(frame_, node))) {
    auto whole = library_integer(node);
    return whole ? std::optional(as_real(std::move(*whole))) : std::nullopt;
  }
  const auto arguments =
      all_of<double>(node, [&](const Expression& each) { return real_argument(each); });
  if (!arguments) return std::nullopt;
  const auto function = of_one.find(name);
  if (function == of_one.end()) return of_numbers(name, node, *arguments);
  return unless_hidden<double>(node, [x = arguments->front(), apply = function->second](
                                         TclFrame& frame) { return in_range(apply(x(frame))); });
}

bool Compiler::add_library_text(const Expression& node, Text& whole) {
  const std::string_view name = library_name(node);
  const std::optional<Text> subject = node.operands.empty() ? std::nullopt : text(node.operands[0]);
  if (!subject) return false;
  const auto add = [&](const auto& write) {
    whole.pieces.push_back({.kind = Text::Piece::Kind::function,
                            .write = [slot = node.index, subject, write](TclFrame& frame, char* at,
                                                                         char* limit) -> char* {
                              Text::Buffer buffer;
                              const std::string_view given = (*subject)(frame, buffer);
                              return frame.is_known_absent(slot) && given.data() != nullptr
                                         ? write(frame, given, at, limit)
                                         : nullptr;
                            }});
    return true;
  };
  if (name == "$UPPER" || name == "$LOWER") {
    return add([is_upper = name == "$UPPER"](TclFrame& /*frame*/, std::string_view given, char* at,
                                             char* limit) {
      char* const end = put(given, at, limit);
      std::transform(at, end != nullptr ? end : at, at,
                     [&](char c) { return is_upper ? upper(c) : lower(c); });
      return end;
    });
  }
  if (name == "$STEM" || name == "$FOLDER") {
    return add([part = name == "$STEM" ? stem_name : folder_name](
                   TclFrame& /*frame*/, std::string_view given, char* at, char* limit) {
      return put(part(given), at, limit);
    });
  }
  if (name == "$REPLACE") {
    const auto old = text(node.operands[1]);
    const auto by = text(node.operands[2]);
    return old && by &&
           add([old, by](TclFrame& frame, std::string_view given, char* at, char* limit) {
             Text::Buffer one;
             Text::Buffer other;
             return put_replaced(given, (*old)(frame, one), (*by)(frame, other), at, limit);
           });
  }
  if (name != "$SUBSTR") return false;
  const auto first = integer(node.operands[1]);
  const auto count =
      node.operands.size() > 2 ? integer(node.operands[2]) : Number<Integer>::constant(INT32_MAX);
  return first && count &&
         add([first, count](TclFrame& frame, std::string_view given, char* at, char* limit) {
           const Integer start = (*first)(frame);
           const Integer length = (*count)(frame);
           return start < 1 || length < 0
                      ? nullptr
                      : put(given.substr(
                                std::min(static_cast<std::size_t>(start - 1), given.size()),
                                static_cast<std::size_t>(length)),
                            at, limit);
         });
}

}  // namespace tae::term
