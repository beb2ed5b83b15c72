#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "languages/spp/signature.hpp"

namespace tae::spp {

/// A translated expression. One with a fault has the type `any`, which fits everywhere.
struct Value {
  Type type = Type::any;
  std::string c = "0";
  std::string address;  ///< Of a variable, element, array or procedure; else empty.
  bool is_array = false;
  bool is_compound = false;  ///< Needs parentheses to be an operand of a sign or cast.
  bool is_constant = false;
  std::optional<std::int64_t> integer;  ///< If it is a constant integer.

  static Value of_integer(std::int64_t number);
  [[nodiscard]] bool is_faulty() const { return type == Type::any; }
  [[nodiscard]] std::string operand() const { return is_compound ? '(' + c + ')' : c; }
  /// An integer as the right side of `/` or `%`, which ends the task if it is 0.
  [[nodiscard]] std::string divisor() const {
    return is_constant ? operand() : "divisor(" + c + ')';
  }
  /// Converted, if its type is another.
  [[nodiscard]] std::string as(Type wanted) const;
};

constexpr bool is_integral(Type type) { return type >= Type::character && type <= Type::integer; }
constexpr bool is_number(Type type) { return type >= Type::character && type <= Type::complex; }

Type type_named(std::string_view keyword);
/// As SPP spells it.
std::string_view name_of(Type type);
std::string c_type(Type type);
int bytes_of(Type type);
/// A C string literal.
std::string c_string(std::string_view text);

}  // namespace tae::spp
