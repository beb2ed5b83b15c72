#include "tm/session/defined_commands.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae {
namespace {

/// The original spreads its entries over ten globals. We read them all, and fill only the first.
constexpr int command_globals = 10;

std::string command_global(int number) { return fmt::format("$DEFCMD{}", number); }

}  // namespace

DefinedCommands::Entry::Entry(std::string_view pattern, std::string_view replacement)
    : name(pattern), shortest(std::min(pattern.find('*'), pattern.size())), text(replacement) {
  std::erase(name, '*');
}

bool DefinedCommands::Entry::matches(std::string_view word) const {
  return word.size() >= shortest && abbreviates(word, name);
}

std::string DefinedCommands::Entry::stored() const {
  return fmt::format("{}{}{}={}", name.substr(0, shortest), shortest < name.size() ? "*" : "",
                     name.substr(shortest), text);
}

std::optional<std::string_view> DefinedCommands::replacement(std::string_view word) const {
  for (const std::size_t position : index_.starting(entries_, word, &Entry::name)) {
    if (entries_[position].matches(word)) return entries_[position].text;
  }
  return std::nullopt;
}

std::vector<std::string> DefinedCommands::names() const {
  std::vector<std::string> result;
  for (const Entry& entry : entries_) result.push_back(entry.name);
  return result;
}

void DefinedCommands::define(const std::string& pattern, const std::string& text, bool replace) {
  Entry added(pattern, text);
  if (added.shortest == 0) {
    throw Error("TAE-BADABB", fmt::format("{} has no letter before its *", in_quotes(pattern)));
  }
  const auto clashes = [&](const Entry& entry) {
    const std::size_t length = std::max(entry.shortest, added.shortest);
    return length <= added.name.size() && entry.matches(added.name.substr(0, length));
  };
  const std::vector<std::size_t> alike =
      index_.starting(entries_, added.name.substr(0, added.shortest), &Entry::name);
  const auto other =
      std::ranges::find_if(alike, [&](std::size_t at) { return clashes(entries_[at]); });
  if (other == alike.end()) {
    entries_.push_back(std::move(added));
    return store_last();
  }
  // As in the original, a name with a `*` may overlap earlier ones, which then come first.
  if (!replace && pattern.find('*') != std::string::npos) {
    if (entries_[*other].stored() == added.stored()) return;
    entries_.push_back(std::move(added));
    return store_last();
  }
  if (!replace) {
    throw Error("TAE-CMDCNFLCT", fmt::format("{} clashes with {}; use DEFCMD-REPLACE or DELCMD",
                                             pattern, entries_[*other].stored()));
  }
  std::erase_if(entries_, clashes);
  entries_.push_back(std::move(added));
  store();
}

void DefinedCommands::erase(const std::string& word) {
  const std::string name = Entry(word, "").name;
  if (std::erase_if(entries_, [&](const Entry& entry) { return entry.matches(name); }) == 0) {
    throw Error("TAE-UNDEFCMD",
                fmt::format("{} is not a defined command{}", word, suggestion(word, names())));
  }
  store();
}

void DefinedCommands::store_last() {
  Variable* const global = globals_.find(command_global(0));
  const std::size_t others = entries_.size() - 1;
  if (global == nullptr || global->declaration().max_count != limits::values ||
      global->value().elements().size() != others)
    return store();
  ++generation_;
  global->store_element(others, entries_.back().stored());
}

void DefinedCommands::store() {
  ++generation_;
  index_ = {};
  Value stored = Value::null();
  for (const Entry& entry : entries_) stored.append(entry.stored());
  for (int number = 1; number < command_globals; ++number) {
    if (Variable* const global = globals_.find(command_global(number)))
      global->store(Value::null());
  }
  Variable fresh({.name = command_global(0),
                  .variable_class = VariableClass::global,
                  .max_count = limits::values,
                  .nullable = true,
                  .intrinsic = true});
  fresh.store(stored);
  if (Variable* const global = globals_.find(fresh.name())) {
    *global = std::move(fresh);
  } else {
    globals_.add(std::move(fresh));
  }
}

void DefinedCommands::reload() {
  ++generation_;
  entries_.clear();
  index_ = {};
  for (int number = 0; number < command_globals; ++number) {
    const Variable* const global = globals_.find(command_global(number));
    if (global == nullptr || global->type() != Type::string) continue;
    for (const std::string& stored : global->value().strings()) {
      const std::size_t equals = stored.find('=');
      if (equals == std::string::npos || equals == 0 || stored.front() == '*') continue;
      entries_.emplace_back(stored.substr(0, equals), stored.substr(equals + 1));
    }
  }
}

}  // namespace tae
