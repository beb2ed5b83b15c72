#include "tm/session/message_text.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tm/tcl/command.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

/// Blanks as wide as `text`.
std::string padding_for(std::string_view text) {
  const auto starts_character = [](char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
  };
  return std::string(static_cast<std::size_t>(std::ranges::count_if(text, starts_character)), ' ');
}

/// The statement, cut to the part around the fault.
std::string excerpt(std::string text, std::optional<std::size_t> offset) {
  constexpr std::size_t context = 70;
  std::ranges::replace_if(text, is_blank, ' ');
  std::size_t begin = std::min(text.find_first_not_of(' '), text.size());
  const std::size_t at = std::clamp(offset.value_or(begin), begin, text.size());
  std::string lead = "    ";
  if (at - begin > context) {
    begin = std::min(text.find(' ', at - context), at);
    lead += "...";
  }
  const std::string_view shown = std::string_view(text).substr(begin);
  std::string result = '\n' + lead + shortened(shown, at - begin + context);
  if (offset) result += '\n' + padding_for(lead + text.substr(begin, at - begin)) + '^';
  return result;
}

std::string statement_excerpt(const Error& error, const Frame& frame) {
  if (frame.command != nullptr) {
    std::optional<std::size_t> offset = error.offset();
    if (offset) offset = frame.command->shown_text(frame, *offset).size();
    return excerpt(frame.command->shown_text(frame), offset);
  }
  return frame.line != nullptr ? excerpt(frame.line->statement.text, error.offset()) : "";
}

std::string chain_of_callers(const Frame& frame) {
  constexpr int most_shown = 8;
  std::string text;
  int shown = 0;
  for (const Frame* caller = frame.caller; caller != nullptr; caller = caller->caller) {
    if (caller->line == nullptr) continue;
    if (++shown > most_shown) return text + fmt::format("\n  and {} more callers", caller->level);
    text += "\n  called from " + position_of(*caller);
  }
  return text;
}

}  // namespace

std::string position_of(const Frame& frame) {
  if (frame.line == nullptr) return frame.script.path();
  return fmt::format("{}:{}", frame.script.path(), frame.line->statement.line);
}

std::string fault_text(const Error& error, const Frame& frame) {
  // A fault of another language brings its own place.
  const std::string position = frame.script.foreign() ? "" : position_of(frame);
  std::string text =
      fmt::format("[{}] {}{}{}", error.key(), position, position.empty() ? "" : ": ", error.text());
  // At the prompt the user has the command in sight, unless we can point into it.
  if (frame.level > 0 || error.offset()) text += statement_excerpt(error, frame);
  return text + chain_of_callers(frame);
}

}  // namespace tae
