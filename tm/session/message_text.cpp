#include "tm/session/message_text.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae {
namespace {

std::string chain_of_callers(const Frame& frame) {
  constexpr int most_shown = 8;
  std::string text;
  int shown = 0;
  for (const Frame* caller = frame.caller; caller != nullptr; caller = caller->caller) {
    if (!caller->is_at_statement()) continue;
    if (++shown > most_shown) return text + fmt::format("\n  and {} more callers", caller->level);
    text += "\n  called from " + caller->position();
  }
  return text;
}

}  // namespace

std::string fault_text(const Error& error, const Frame& frame) {
  const std::string position = frame.position();
  std::string text =
      fmt::format("[{}] {}{}{}", error.key(), position, position.empty() ? "" : ": ", error.text());
  // At the prompt the user has the command in sight, unless we can point into it.
  if (frame.level > 0 || error.offset()) text += frame.excerpt(error);
  return text + chain_of_callers(frame);
}

}  // namespace tae
