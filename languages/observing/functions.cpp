#include "languages/observing/functions.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>

#include "globals/error.hpp"
#include "languages/observing/operators.hpp"

namespace tae::observing {
namespace {

Number of_kind(Number number, bool (*is_allowed)(Type), std::string_view allowed) {
  number = settled(number);
  if (!is_allowed(number.type))
    refuse_type(fmt::format("takes {}, not {}", allowed, name_of(number.type)));
  return number;
}

double plain(Number number) { return of_kind(number, is_plain, "a plain number").value; }

Number signed_number(Number number) {
  return of_kind(number, [](Type type) { return type <= Type::time; }, "a number, angle or time");
}

double radians(Number number) {
  number = signed_number(number);
  return is_plain(number.type) ? number.value
                               : converted(number, Type::angle).value / arcseconds_per_radian;
}

using Real = double (*)(double);

template <Real Compute>
Number of_plain(Number x, Number /*unused*/) {
  return {Type::double_real, Compute(plain(x))};
}

template <Real Compute>
Number of_angle(Number x, Number /*unused*/) {
  return {Type::double_real, Compute(radians(x))};
}

template <Real Compute>
Number to_angle(Number x, Number /*unused*/) {
  return {Type::angle, Compute(plain(x)) * arcseconds_per_radian};
}

template <Type Wanted>
Number to_plain(Number x, Number /*unused*/) {
  x = of_kind(x, [](Type type) { return type <= Type::date; }, "a number, angle, time or date");
  return converted({Type::double_real, in_plain_units(x)}, Wanted);
}

template <class Combine>
Number of_bits(Number x, Number y) {
  const double left = of_kind(x, is_whole, "integers").value;
  const double right = of_kind(y, is_whole, "integers").value;
  if (x.is_null() || y.is_null()) return {Type::integer};
  const std::uint32_t bits =
      Combine{}(static_cast<std::uint32_t>(static_cast<std::int32_t>(left)),
                static_cast<std::uint32_t>(static_cast<std::int32_t>(right)));
  return {Type::integer, static_cast<double>(static_cast<std::int32_t>(bits))};
}

template <bool IsLeft>
struct Shift {
  std::uint32_t operator()(std::uint32_t bits, std::uint32_t count) const {
    if (count > 31)
      refuse_value(fmt::format("cannot shift by {}; allowed: 0 to 31", static_cast<int>(count)));
    return IsLeft ? bits << count : bits >> count;
  }
};

Number inverted_bits(Number x, Number /*unused*/) {
  return of_bits<std::bit_xor<>>(x, {Type::integer, -1});
}

Number absolute(Number x, Number /*unused*/) {
  x = signed_number(x);
  return {x.type, std::abs(x.value)};
}

Number modulo(Number x, Number y) {
  align(x, y, "mod");
  const double rest = std::fmod(x.value, y.value);
  return {x.type, rest != 0 && (rest < 0) != (y.value < 0) ? rest + y.value : rest};
}

Number power(Number x, Number y) {
  const double result = std::pow(plain(x), plain(y));
  return {Type::double_real, x.is_null() || y.is_null() ? null_value : result};
}

}  // namespace

Number Function::operator()(Number first, Number second) const {
  Number result;
  try {
    result = compute(first, second);
  } catch (const Error& fault) {
    if (fault.text().starts_with(name)) throw;
    throw Error(fault.key(), fmt::format("{}: {}", name, fault.text()));
  }
  const bool has_two = argument_count == 2;
  if (!std::isfinite(result.value) && !first.is_null() && !(has_two && second.is_null())) {
    refuse_value(fmt::format("{}({}{}) is {}", name, shown(first),
                             has_two ? ", " + shown(second) : "",
                             result.is_null() ? "undefined" : "infinite"));
  }
  return within_range(result);
}

std::span<const Function> functions() {
  static constexpr std::array<Function, 25> all{{
      {"abs", 1, absolute},
      {"mod", 2, modulo},
      {"int", 1, to_plain<Type::integer>},
      {"real", 1, to_plain<Type::real>},
      {"double", 1, to_plain<Type::double_real>},
      {"exp", 1, of_plain<::exp>},
      {"pow", 2, power},
      {"sqrt", 1, of_plain<::sqrt>},
      {"log", 1, of_plain<::log>},
      {"log10", 1, of_plain<::log10>},
      {"sin", 1, of_angle<::sin>},
      {"cos", 1, of_angle<::cos>},
      {"tan", 1, of_angle<::tan>},
      {"asin", 1, to_angle<::asin>},
      {"acos", 1, to_angle<::acos>},
      {"atan", 1, to_angle<::atan>},
      {"sinh", 1, of_plain<::sinh>},
      {"cosh", 1, of_plain<::cosh>},
      {"tanh", 1, of_plain<::tanh>},
      {"and", 2, of_bits<std::bit_and<>>},
      {"or", 2, of_bits<std::bit_or<>>},
      {"xor", 2, of_bits<std::bit_xor<>>},
      {"not", 1, inverted_bits},
      {"lshift", 2, of_bits<Shift<true>>},
      {"rshift", 2, of_bits<Shift<false>>},
  }};
  return all;
}

}  // namespace tae::observing
