#pragma once

#include <string>

#include "languages/spp/translating/scope.hpp"

namespace tae::spp {

/// Checks expressions and gives their C. Calls are in calls.cpp.
class Expressions {
 public:
  /// Names, in lower case, that stand for integers.
  using Constants = std::map<std::string, std::int64_t>;

  explicit Expressions(Scope& scope, Constants constants = {})
      : scope_(scope), file_(scope.file()), constants_(std::move(constants)) {}

  /// Not a whole array, nor a procedure.
  Value scalar(const Syntax& node);
  Value number(const Syntax& node);
  Value condition(const Syntax& node);
  /// Reports it, and gives nothing, unless it is a constant integer.
  std::optional<std::int64_t> constant_integer(const Syntax& node);
  /// A variable or element that may be assigned.
  Value target(const Syntax& node);
  /// Its C, once it is known to be storable in that type.
  std::string stored(const Syntax& node, Type type);
  std::string subroutine_call(const Syntax& node);

  /// Whether a procedure named in `errchk` was called since this was last asked.
  bool take_error_check() { return std::exchange(needs_error_check_, false); }

 private:
  enum class Use : std::uint8_t { value, argument };

  Value any(const Syntax& node, Use use = Use::value);
  Value variable(const Syntax& name);
  Value reference(const Syntax& node, Use use);
  Value element(Symbol& array, const Syntax& node, Use use);
  Value memory_element(Type type, const Syntax& node, Use use);
  Value subscript(const Syntax& node);
  Value unary(const Syntax& node);
  Value binary(const Syntax& node);
  Value arithmetic(const Syntax& sign, const Value& left, const Value& right);

  Value function_call(const Syntax& node, Symbol* declared);
  std::string call_of(const Syntax& node, const Signature* signature, std::string callee,
                      Type result);
  std::string argument(const Syntax& node, const Signature::Parameter* parameter,
                       const Syntax& name, std::size_t position);

  Scope& scope_;
  TranslatedFile& file_;
  Constants constants_;
  bool needs_error_check_ = false;
};

/// The characters of a string constant.
std::string characters_of(const Syntax& string);

}  // namespace tae::spp
