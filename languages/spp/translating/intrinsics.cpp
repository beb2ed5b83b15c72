#include "languages/spp/translating/intrinsics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::spp {
namespace {

using Arguments = std::span<const Value>;

struct Intrinsic {
  std::string_view name;
  Value (*translate)(const Intrinsic&, Arguments) = nullptr;
  std::string_view c;     ///< A function or operator.
  std::size_t least = 1;  ///< Arguments.
  std::size_t most = 1;
  Type widest = Type::double_real;
  Type result = Type::any;  ///< If it does not follow the arguments.
};

Type common_type(Arguments arguments) { return std::ranges::max(arguments, {}, &Value::type).type; }

std::string listed(Arguments arguments) {
  std::string text;
  for (const Value& each : arguments) text += (text.empty() ? "" : ", ") + each.c;
  return text;
}

Value conversion(const Intrinsic& self, Arguments arguments) {
  const Value& from = arguments[0];
  if (arguments.size() == 2) return complex_of(from, arguments[1]);
  if (from.integer && self.result == Type::integer) return Value::of_integer(*from.integer);
  // As in IRAF, double(0.1) keeps the digits that were written.
  const bool is_literal = from.is_constant && from.type == Type::real &&
                          from.c.find_first_of(" (") == std::string::npos;
  if (is_literal && self.result == Type::double_real)
    return {.type = self.result,
            .c = from.c.substr(0, from.c.size() - 1),
            .is_compound = from.is_compound,
            .is_constant = true};
  return {.type = self.result,
          .c = fmt::format("({}){}", c_type(self.result), from.operand()),
          .is_constant = from.is_constant};
}

/// Computed in double, whatever the type of its result.
Value mathematical(const Intrinsic& self, Arguments arguments) {
  const Type type = std::max(common_type(arguments), Type::real);
  if (type == Type::complex)
    return {type, fmt::format("__builtin_c{}f({})", self.c, listed(arguments))};
  const Type result = self.result == Type::any ? type : self.result;
  return {result,
          Value{Type::double_real, fmt::format("__builtin_{}({})", self.c, listed(arguments))}.as(
              result)};
}

Value of_complex(const Intrinsic& self, Arguments arguments) {
  return {self.result, fmt::format("__builtin_{}({})", self.c, listed(arguments))};
}

/// One of the prelude's, for the widest type among the arguments.
Value by_type(const Intrinsic& self, Arguments arguments) {
  const Type type = common_type(arguments);
  if (type == Type::complex)
    return {Type::real, fmt::format("__builtin_cabsf({})", arguments[0].c)};
  const std::string function = fmt::format("{}_{}", self.c, name_of(std::max(type, Type::integer)));
  if (arguments.size() == 1) return {type, fmt::format("{}({})", function, arguments[0].c)};
  Value result = arguments[0];
  for (const Value& next : arguments.subspan(1)) {
    if (result.integer && next.integer && self.c.starts_with('m')) {
      result = Value::of_integer(
          (*result.integer < *next.integer) == (self.c == "min") ? *result.integer : *next.integer);
    } else {
      result = {type, fmt::format("{}({}, {})", function, result.c, next.c)};
    }
  }
  return result;
}

Value by_operator(const Intrinsic& self, Arguments arguments) {
  const Type type = common_type(arguments);
  if (!is_integral(type)) return mathematical({.c = "fmod"}, arguments);
  if (arguments.size() == 1) return {type, fmt::format("{}{}", self.c, arguments[0].operand())};
  if (self.c == "%" && arguments[1].integer == 0) throw Error("SPP-TYPE", "division by zero");
  return {.type = type,
          .c = fmt::format("({} {} {})", arguments[0].operand(), self.c,
                           self.c == "%" ? arguments[1].divisor() : arguments[1].operand()),
          .is_constant = arguments[0].is_constant && arguments[1].is_constant};
}

constexpr std::size_t many = 1000;

// clang-format off
constexpr auto intrinsics = std::to_array<Intrinsic>({
    {"int", conversion, "", 1, 1, Type::complex, Type::integer},
    {"real", conversion, "", 1, 1, Type::complex, Type::real},
    {"double", conversion, "", 1, 1, Type::complex, Type::double_real},
    {"complex", conversion, "", 1, 2, Type::complex, Type::complex},
    {"aimag", of_complex, "cimagf", 1, 1, Type::complex, Type::real},
    {"conjg", of_complex, "conjf", 1, 1, Type::complex, Type::complex},
    {"nint", mathematical, "round", 1, 1, Type::double_real, Type::integer},
    {"aint", mathematical, "trunc"}, {"anint", mathematical, "round"},
    {"sqrt", mathematical, "sqrt", 1, 1, Type::complex},
    {"exp", mathematical, "exp", 1, 1, Type::complex},
    {"log", mathematical, "log", 1, 1, Type::complex},
    {"sin", mathematical, "sin", 1, 1, Type::complex},
    {"cos", mathematical, "cos", 1, 1, Type::complex},
    {"log10", mathematical, "log10"}, {"tan", mathematical, "tan"},
    {"asin", mathematical, "asin"}, {"acos", mathematical, "acos"}, {"atan", mathematical, "atan"},
    {"sinh", mathematical, "sinh"}, {"cosh", mathematical, "cosh"}, {"tanh", mathematical, "tanh"},
    {"atan2", mathematical, "atan2", 2, 2},
    {"abs", by_type, "abs", 1, 1, Type::complex},
    {"min", by_type, "min", 2, many}, {"max", by_type, "max", 2, many},
    {"sign", by_type, "sign", 2, 2}, {"dim", by_type, "dim", 2, 2},
    {"mod", by_operator, "%", 2, 2},
    {"and", by_operator, "&", 2, 2, Type::integer}, {"or", by_operator, "|", 2, 2, Type::integer},
    {"xor", by_operator, "^", 2, 2, Type::integer}, {"not", by_operator, "~", 1, 1, Type::integer}});

/// Other spellings, most of them Fortran's names for one type.
constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"long", "int"}, {"short", "int"}, {"char", "int"}, {"pointer", "int"}, {"ifix", "int"}, {"idint", "int"},
    {"float", "real"}, {"sngl", "real"}, {"dble", "double"}, {"dfloat", "double"}, {"cmplx", "complex"},
    {"idnint", "nint"}, {"dint", "aint"}, {"dnint", "anint"}, {"iabs", "abs"}, {"dabs", "abs"}, {"cabs", "abs"},
    {"dsqrt", "sqrt"}, {"dexp", "exp"}, {"alog", "log"}, {"dlog", "log"}, {"alog10", "log10"}, {"dlog10", "log10"},
    {"dsin", "sin"}, {"dcos", "cos"}, {"dtan", "tan"}, {"dasin", "asin"}, {"dacos", "acos"}, {"datan", "atan"},
    {"datan2", "atan2"}, {"amod", "mod"}, {"dmod", "mod"}, {"isign", "sign"}, {"dsign", "sign"}, {"idim", "dim"},
    {"min0", "min"}, {"amin1", "min"}, {"dmin1", "min"}, {"max0", "max"}, {"amax1", "max"}, {"dmax1", "max"},
    {"iand", "and"}, {"ior", "or"}, {"ieor", "xor"}});
// clang-format on

const Intrinsic* intrinsic_named(std::string_view name) {
  for (const auto& [alias, meaning] : aliases) {
    if (name == alias) name = meaning;
  }
  const auto* const found = std::ranges::find(intrinsics, name, &Intrinsic::name);
  return found != intrinsics.end() ? found : nullptr;
}

}  // namespace

bool is_intrinsic(std::string_view name) { return intrinsic_named(name) != nullptr; }

Value intrinsic_call(std::string_view name, std::span<const Value> arguments) {
  const Intrinsic& intrinsic = *intrinsic_named(name);
  if (arguments.size() < intrinsic.least || arguments.size() > intrinsic.most) {
    throw Error(
        "SPP-CALL",
        fmt::format("{} takes {}{}, not {}", name,
                    intrinsic.most > intrinsic.least ? fmt::format("{} to ", intrinsic.least) : "",
                    counted(intrinsic.most, "argument"), arguments.size()));
  }
  const Type type = common_type(arguments);
  if (type == Type::any) return {};
  if (type > intrinsic.widest)
    throw Error("SPP-TYPE", fmt::format("{} cannot take {}", name, name_of(type)));
  return intrinsic.translate(intrinsic, arguments);
}

Value complex_of(const Value& real, const Value& imaginary) {
  return {
      .type = Type::complex,
      .c = fmt::format("__builtin_complex({}, {})", real.as(Type::real), imaginary.as(Type::real)),
      .is_constant = real.is_constant && imaginary.is_constant};
}

}  // namespace tae::spp
