#include "languages/spp/translating/value.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"

namespace tae::spp {
namespace {

constexpr std::array<std::string_view, 10> type_names{
    "no value", "bool", "char", "short", "int", "real", "double", "complex", "procedure", "any"};

}  // namespace

Value Value::of_integer(std::int64_t number) {
  return {.type = Type::integer,
          .c = number == INT64_MIN ? "(spp_int)(1UL << 63)" : std::to_string(number),
          .is_compound = number < 0,
          .is_constant = true,
          .integer = number};
}

std::string Value::as(Type wanted) const {
  return type == wanted ? c : fmt::format("({}){}", c_type(wanted), operand());
}

Type type_named(std::string_view keyword) {
  const auto* const found = std::ranges::find(type_names, lower(keyword));
  return found != type_names.end() ? static_cast<Type>(found - type_names.begin()) : Type::integer;
}

std::string_view name_of(Type type) { return type_names.at(static_cast<std::size_t>(type)); }

std::string c_type(Type type) {
  return type == Type::none || type == Type::any ? "void" : fmt::format("spp_{}", name_of(type));
}

int bytes_of(Type type) {
  if (type == Type::character || type == Type::short_integer) return 2;
  return type == Type::real ? 4 : 8;
}

std::string c_string(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '\n' || c == '\t') {
      literal += c == '\n' ? "\\n" : "\\t";
    } else if (c < ' ' || c > '~') {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      if (c == '"' || c == '\\') literal += '\\';
      literal += c;
    }
  }
  return literal + '"';
}

}  // namespace tae::spp
