#include "tm/cli/procs/shell_call.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "tm/running/named_procs.hpp"

namespace tae::cli {
namespace {

constexpr std::array clock_flags{
    Flag{"--clock", "sim|real", "An observing program's clock; sim dry-runs a night in moments"},
    Flag{"--start", "TIME", "When the simulated clock starts, in UTC: 1985-10-30T02:00:00"}};

void require_keyword(const std::string& word, const std::string& proc,
                     std::span<const Variable> parameters) {
  std::vector<std::string> known;
  for (const Variable& parameter : parameters) {
    for (const std::string& keyword : parameter.declaration().keywords()) {
      if (abbreviates(word, keyword)) return;
      known.push_back('-' + lower(keyword));
    }
  }
  std::string hint = suggestion('-' + word, known);
  if (hint.empty() && !known.empty()) hint = "; it has " + listing(known);
  throw UsageError(fmt::format("there is no flag -{}, and {} has no such keyword{}",
                               shortened(word), proc, hint));
}

}  // namespace

std::vector<Flag> with_clock_flags(std::vector<Flag> others) {
  others.insert(others.end(), clock_flags.begin(), clock_flags.end());
  return others;
}

ShellCall::ShellCall(Session& session, const Invocation& invocation)
    : invocation_(invocation), proc_(proc_name_in(session, invocation.operands.front())) {
  for (const auto& [place, word] : invocation.keywords) {
    const auto is_named = [&](const Subcommand& each) { return abbreviates(word, each.name); };
    if (place == 1 && keywords_.empty() && proc_.subcommand.empty() &&
        std::ranges::any_of(describe(session, proc_.name).subcommands, is_named)) {
      proc_.subcommand = word;
    } else {
      keywords_.push_back(word);
    }
  }
}

Arguments ShellCall::arguments(std::span<const Variable> parameters) const {
  std::vector<std::string> words(invocation_.operands.begin() + 1, invocation_.operands.end());
  for (const Flag& flag : clock_flags) {
    const auto value = invocation_.value(flag.name);
    if (!value) continue;
    const std::string name = upper(flag.name.substr(2));
    if (find_variable(parameters, name) == nullptr) {
      throw UsageError(fmt::format("{} is for observing programs (.obs); {} has no parameter {}",
                                   flag.name, proc_.name, name));
    }
    words.push_back(name + '=' + *value);
  }
  Arguments given = shell_arguments(words, parameters);
  for (const std::string& word : keywords_) {
    require_keyword(word, proc_.name, parameters);
    given.items.push_back(
        {.form = Argument::Form::keyword, .kind = Argument::Kind::words, .words = {word}});
  }
  return given;
}

}  // namespace tae::cli
