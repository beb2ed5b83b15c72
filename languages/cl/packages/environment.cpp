#include "languages/cl/packages/environment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"

namespace tae::cl {

std::optional<std::string> Environment::find(const std::string& name) const {
  const auto own = in_force_.find(name);
  return own != in_force_.end() ? entries_[own->second].value : sys::environment(name);
}

void Environment::set(const std::string& name, std::string value) {
  const auto [latest, is_new] = in_force_.try_emplace(name, entries_.size());
  if (!is_new && entries_[latest->second].value == value) return;
  entries_.push_back(
      {name, std::move(value), is_new ? std::nullopt : std::optional(latest->second)});
  latest->second = entries_.size() - 1;
  ++revision_;
}

void Environment::reset(const std::string& name, std::string value) {
  if (!in_force_.contains(name)) return set(name, std::move(value));
  entries_[in_force_.at(name)].value = std::move(value);
  ++revision_;
}

void Environment::truncate(std::size_t size) {
  for (; entries_.size() > size; entries_.pop_back()) {
    const Entry& last = entries_.back();
    if (last.hidden) {
      in_force_[last.name] = *last.hidden;
    } else {
      in_force_.erase(last.name);
    }
    ++revision_;
  }
}

std::vector<const Environment::Entry*> Environment::entries() const {
  std::vector<const Entry*> found;
  for (const Entry& entry : entries_) {
    if (&entries_[in_force_.at(entry.name)] == &entry) found.push_back(&entry);
  }
  return found;
}

bool Environment::is_on(const std::string& name) const {
  const auto value = find(name);
  return value && (value->empty() || value->front() == 'y' || value->front() == 'Y');
}

std::string Environment::host_path(std::string_view name) const {
  constexpr std::string_view blanks = " \t\r\n";
  name = name.substr(0, name.find_last_not_of(blanks) + 1);
  std::string path = expanded(name.substr(std::min(name.find_first_not_of(blanks), name.size())));
  for (std::size_t at = 0; (at = path.find("\\$", at)) != std::string::npos;) path.erase(at++, 1);
  std::error_code ignored;
  if (!withheld_file.empty() && std::filesystem::equivalent(path, withheld_file, ignored))
    path.clear();
  return path;
}

std::string Environment::expanded(std::string_view name) const {
  constexpr int most_steps = 64;
  if (name == "dev$null") return "/dev/null";
  const std::size_t node_end = name.find('!');
  if (node_end != std::string_view::npos && name.substr(0, node_end) == sys::host_name())
    name.remove_prefix(node_end + 1);
  std::string path(name);
  for (int step = 0; step < most_steps; ++step) {
    const std::size_t dollar = path.find('$');
    const std::string logical = path.substr(0, dollar);
    auto value = dollar != std::string::npos && is_name(logical) ? find(logical) : std::nullopt;
    if (!value) return path;
    // A host's path may well hold parentheses of its own.
    const std::size_t open = value->starts_with('/') ? std::string::npos : value->find('(');
    if (const std::size_t close = value->find(')', open); close != std::string::npos)
      value->replace(open, close + 1 - open,
                     find(value->substr(open + 1, close - open - 1)).value_or(""));
    path.replace(0, dollar + 1, *value);
  }
  throw Error("CL-FILE", fmt::format("the logical directory of {} is defined by way of itself",
                                     shortened(name)));
}

}  // namespace tae::cl
