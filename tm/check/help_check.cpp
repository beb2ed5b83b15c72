#include "tm/check/help_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "globals/text.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/screens/session_host.hpp"
#include "tutor/help/page.hpp"

namespace tae::check {
namespace {

/// The original reads no more of the name after `.VAR`.
std::string help_key(std::string_view name) { return upper(name.substr(0, 15)); }

/// The names after `.VAR`, by key. None if some of the help is in a file that cannot be read.
std::map<std::string, std::string> explained_names(const Context& context, const ProcText& proc,
                                                   const std::string& text) {
  const std::string& own_file = context.report.file();
  const std::string file =
      help_file_beside(context.session, own_file, proc.option(context.session, "HELP"));
  SessionHost host(context.session);
  HelpContext help = tutor::help_context(host, file);
  bool is_whole = true;
  help.include = [&is_whole, read = help.include](const std::string& name) {
    auto included = read(name);
    is_whole &= included.has_value();
    return included;
  };
  std::map<std::string, std::string> names;
  for (const HelpBlock& block :
       parse_help(file == own_file ? text : host.read_text(file), help).blocks) {
    if (block.kind == HelpBlock::Kind::parameter && !block.name.empty())
      names.emplace(help_key(block.name), block.name);
  }
  if (!is_whole) names.clear();
  return names;
}

/// The entry that was probably written for this parameter, before one of them was renamed.
std::optional<std::string> stray_entry(const std::string& parameter,
                                       const std::vector<std::string>& strays) {
  const auto alike = std::ranges::find_if(strays, [&](const std::string& stray) {
    return std::min(stray.size(), parameter.size()) >= 3 &&
           (abbreviates(stray, parameter) || abbreviates(parameter, stray));
  });
  return alike != strays.end() ? *alike : nearest(parameter, strays);
}

}  // namespace

void check_help(const Context& context, const ProcText& proc, const Names& names,
                const std::string& text) {
  if (std::ranges::none_of(names.entries(), &Names::Entry::is_parameter) ||
      (!proc.header.is("PROCEDURE") && !proc.header.is("PROCESS")))
    return;
  std::map<std::string, std::string> explained = explained_names(context, proc, text);
  if (explained.empty()) return;
  std::map<std::string, std::string> unclaimed = explained;
  std::vector<std::string> missing;
  const Step* first = nullptr;
  for (const Names::Entry& entry : names.entries()) {
    if (!entry.is_parameter) continue;
    unclaimed.erase(help_key(entry.name));
    if (entry.has_help || !explained.emplace(help_key(entry.name), entry.name).second) continue;
    missing.push_back(entry.name);
    if (first == nullptr) first = entry.step;
  }
  if (first == nullptr) return;
  std::vector<std::string> strays;
  for (const auto& [key, name] : unclaimed) strays.push_back(name);
  std::vector<std::string> mends;
  for (std::size_t i = 0; i < missing.size() && deserves_suggestion(i); ++i) {
    if (const auto stray = stray_entry(missing[i], strays)) {
      mends.push_back(fmt::format("is .VAR {} meant for {}?", *stray, missing[i]));
      std::erase(strays, *stray);
    }
  }
  const bool is_one = missing.size() == 1;
  if (mends.size() < missing.size())
    mends.insert(mends.begin(),
                 fmt::format("add .VAR {} under .LEVEL1", is_one ? missing.front() : "entries"));
  context.report.warn(
      *first, fmt::format("the parameter{} {} {} no help; {}", is_one ? "" : "s", listing(missing),
                          is_one ? "has" : "have", join(mends, "; ")));
}

}  // namespace tae::check
