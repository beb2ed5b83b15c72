#include "globals/fields.hpp"

#include <fmt/format.h>
#include <cstdlib>
#include "globals/number.hpp"
#include "globals/text.hpp"

namespace tae {

namespace {

constexpr std::string_view special_characters = "\t\n\\";
constexpr std::string_view escape_letters = "tn\\";

std::string unescaped(std::string_view field) {
  std::string text;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const std::size_t special = field[i] == '\\' && i + 1 < field.size()
                                    ? escape_letters.find(field[++i])
                                    : std::string_view::npos;
    text += special != std::string_view::npos ? special_characters[special] : field[i];
  }
  return text;
}

}  // namespace

void append_field(std::string& line, std::string_view text) {
  for (const char c : text) {
    const std::size_t special = special_characters.find(c);
    if (special != std::string_view::npos) line += '\\';
    line += special != std::string_view::npos ? escape_letters[special] : c;
  }
  line += '\t';
}

std::vector<std::string> fields_in(std::string_view line) {
  std::vector<std::string> fields = split(line, '\t');
  for (std::string& field : fields) {
    if (field.find('\\') != std::string::npos) field = unescaped(field);
  }
  return fields;
}

std::string value_field(const Value& value) {
  std::string text = value.is_unset() ? "" : "=";
  for (const Scalar& element : value.elements()) {
    const auto* const real = std::get_if<double>(&element);
    append_field(text, type_name(type_of(element)).front() +
                           (real != nullptr ? fmt::format("{}", *real) : plain_text(element)));
  }
  return text;
}

Value value_in_field(std::string_view field) {
  if (field.empty()) return {};
  Value value = Value::null();
  for (const std::string& element : fields_in(field.substr(1))) {
    if (element.starts_with('i')) value.append(parse_integer(element.substr(1)).value_or(0));
    if (element.starts_with('r')) value.append(std::strtod(element.c_str() + 1, nullptr));
    if (element.starts_with('s')) value.append(element.substr(1));
  }
  return value;
}

}  // namespace tae
