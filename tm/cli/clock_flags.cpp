#include "tm/cli/clock_flags.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"

namespace tae::cli {
namespace {

constexpr std::array clock_flags{
    Flag{"--clock", "sim|real", "An observing program's clock; sim dry-runs a night in moments"},
    Flag{"--start", "TIME", "When the simulated clock starts, in UTC: 1985-10-30T02:00:00"}};

}  // namespace

std::vector<Flag> with_clock_flags(std::vector<Flag> others) {
  others.insert(others.end(), clock_flags.begin(), clock_flags.end());
  return others;
}

Arguments arguments_for(Call& call, const Invocation& invocation) {
  std::vector<std::string> words(invocation.operands.begin() + 1, invocation.operands.end());
  for (const Flag& flag : clock_flags) {
    const auto value = invocation.value(flag.name);
    if (!value) continue;
    const std::string name = upper(flag.name.substr(2));
    if (find_variable(call.parameters(), name) == nullptr) {
      throw UsageError(fmt::format("{} is for observing programs (.obs); {} has no parameter {}",
                                   flag.name, call.frame().name, name));
    }
    words.push_back(name + '=' + *value);
  }
  return literal_arguments(words, call.parameters());
}

}  // namespace tae::cli
