#include "tm/tables/fields.hpp"

#include "globals/text.hpp"

namespace tae::sweep {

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

}  // namespace tae::sweep
