#include "viewer/formats/vicar_label.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "globals/text.hpp"
#include "viewer/formats/image.hpp"

namespace tae::viewer {

namespace {

bool starts_section(std::string_view name) { return name == "PROPERTY" || name == "TASK"; }

/// Blanks end a value, except in quotes or parentheses.
std::size_t value_length(std::string_view text) {
  bool is_quoted = false;
  bool is_listed = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    is_quoted ^= text[i] == '\'';
    if (is_quoted) continue;
    is_listed = text[i] == '(' || (is_listed && text[i] != ')');
    if (is_blank(text[i]) && !is_listed) return i;
  }
  return text.size();
}

std::string unquoted(std::string_view value) {
  return upper(trim(value.size() > 1 && value.starts_with('\'') ? value.substr(1, value.size() - 2)
                                                                : value));
}

}  // namespace

void VicarLabel::add(std::string_view text) {
  text = text.substr(0, text.find('\0'));
  for (std::size_t sign = 0; (sign = text.find('=')) != std::string_view::npos;) {
    const std::string name = upper(trim(text.substr(0, sign)));
    text = trim(text.substr(sign + 1));
    const std::size_t length = value_length(text);
    if (name != "LBLSIZE" || items_.empty()) items_.emplace_back(name, text.substr(0, length));
    text.remove_prefix(length);
  }
}

std::string VicarLabel::word(std::string_view name, std::string_view otherwise) const {
  for (const auto& [own, value] : items_) {
    if (starts_section(own)) break;
    if (own == name && !unquoted(value).empty()) return unquoted(value);
  }
  return std::string(otherwise);
}

std::int64_t VicarLabel::number(std::string_view name,
                                std::optional<std::int64_t> otherwise) const {
  const std::string digits = word(name, "");
  if (digits.empty() && otherwise) return *otherwise;
  if (digits.empty()) throw bad_image(fmt::format("its label has no {}", name));
  std::int64_t value = -1;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (*end != '\0' || value < 0 || value > Image::longest_side)
    throw bad_image(fmt::format("its label has {}={}; allowed: 0 to {}", name, shortened(digits),
                                Image::longest_side));
  return value;
}

bool VicarLabel::has_property(std::string_view name) const {
  return std::ranges::any_of(items_, [&](const auto& item) {
    return item.first == "PROPERTY" && unquoted(item.second) == name;
  });
}

std::string VicarLabel::text() const {
  std::string lines;
  for (const auto& [name, value] : items_)
    lines += fmt::format("{}{}={}\n", starts_section(name) ? "\n" : "  ", name, value);
  return lines;
}

}  // namespace tae::viewer
