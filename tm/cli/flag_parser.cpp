#include "tm/cli/flag_parser.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::cli {
namespace {

CLI::Option* declare_flag(CLI::App& parser, const Flag& flag) {
  std::string names(flag.name);
  if (!flag.alias.empty()) names.append(",").append(flag.alias);
  if (flag.value.empty()) return parser.add_flag(names)->disable_flag_override();
  return parser.add_option(names)->type_name(std::string(flag.value))->take_all();
}

bool looks_like_flag(std::string_view word) {
  return word.size() > 1 && word[0] == '-' && !is_digit(word[1]) && word[1] != '.';
}

/// No word of a command line can hold it.
constexpr char keyword_mark = '\0';

/// CLI11 would read `-half` as `-h` and more, so each keyword's dash is replaced for it.
void mark_keywords(std::span<std::string> words, std::span<const Flag> flags) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    std::string& word = words[i];
    const auto flag = std::ranges::find_if(
        flags, [&](const Flag& each) { return each.name == word || each.alias == word; });
    if (flag != flags.end()) {
      if (!flag->value.empty()) ++i;
    } else if (word.starts_with('-') && is_name(word.substr(1)) &&
               (word[1] != 'L' || !sys::can_access(word.substr(2) + '/', false))) {
      word.front() = keyword_mark;
    }
  }
}

[[noreturn]] void refuse_flag(const std::string& word, std::span<const Flag> flags) {
  std::vector<std::string> names;
  for (const Flag& flag : flags) names.emplace_back(flag.name);
  throw UsageError(fmt::format("there is no flag {}{}", shortened(word), suggestion(word, names)));
}

}  // namespace

Invocation parse_flags(std::span<const std::string> words, std::span<const Flag> own_flags,
                       FlagPlace place) {
  std::vector<Flag> flags(own_flags.begin(), own_flags.end());
  flags.insert(flags.end(), common_flags().begin(), common_flags().end());

  // Operands are left over rather than declared, because CLI11 would split one like `[a,b]`.
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras()->prefix_command(place == FlagPlace::before_operands);
  std::vector<std::pair<std::string_view, const CLI::Option*>> options;
  options.reserve(flags.size());
  for (const Flag& flag : flags) options.emplace_back(flag.name, declare_flag(parser, flag));
  std::vector<std::string> marked(words.begin(), words.end());
  if (place == FlagPlace::among_keywords) mark_keywords(marked, flags);
  try {
    parser.parse(std::vector<std::string>(marked.rbegin(), marked.rend()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }

  Invocation invocation;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) invocation.flags[name] = option->results();
  }
  bool flags_ended = false;
  for (std::string& word : parser.remaining()) {
    if (!flags_ended && word == "--") {
      flags_ended = true;
      continue;
    }
    if (word.starts_with(keyword_mark)) {
      if (invocation.operands.empty()) refuse_flag('-' + word.substr(1), flags);
      invocation.keywords.emplace_back(invocation.operands.size(), word.substr(1));
      continue;
    }
    if (!flags_ended && looks_like_flag(word)) refuse_flag(word, flags);
    flags_ended = flags_ended || place == FlagPlace::before_operands;
    invocation.operands.push_back(std::move(word));
  }
  return invocation;
}

}  // namespace tae::cli
