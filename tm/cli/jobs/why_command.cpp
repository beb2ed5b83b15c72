#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

#include "globals/call_text.hpp"
#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/reuse/provenance.hpp"
#include "tm/tracing/records.hpp"

namespace tae::cli {

namespace {

using reuse::Origin;

std::string name_from_here(const std::string& path) {
  const std::string here = sys::current_folder() + '/';
  return path.starts_with(here) ? path.substr(here.size()) : path;
}

/// Files that many steps share are repeated, but only so many times in all.
nlohmann::ordered_json origin_json(const Origin& origin, int& room) {
  using Object = nlohmann::ordered_json;
  if (--room < 0)
    throw Error("TAE-TOOMANY",
                "the file has over a million ancestors, counting repeats; leave out --json");
  Object object{
      {"file", name_from_here(origin.path)}, {"stale", origin.is_stale}, {"step", nullptr}};
  if (origin.command.empty()) return object;
  Object inputs = Object::array();
  for (const auto& input : origin.inputs) inputs.push_back(origin_json(*input, room));
  object["step"] = {{"command", origin.command},
                    {"run", origin.run != 0 ? Object(origin.run) : Object()},
                    {"traced", origin.is_traced},
                    {"inputs", std::move(inputs)}};
  return object;
}

std::string origin_text(const Origin& origin, const std::string& indent,
                        std::set<const Origin*>& shown) {
  const std::string mark = !origin.change.empty() ? fmt::format("  [{}]", origin.change)
                                                  : (origin.is_stale ? "  [stale]" : "");
  std::string text = fmt::format("{}{}{}", indent, name_from_here(origin.path), mark);
  if (origin.command.empty()) return text + '\n';
  if (!shown.insert(&origin).second) return text + "  (as above)\n";
  text += fmt::format("\n{}  made by {}{}\n", indent, origin.command,
                      origin.run != 0 ? fmt::format("  (run {})", origin.run) : "");
  for (const auto& input : origin.inputs) text += origin_text(*input, indent + "    ", shown);
  return text;
}

/// A step that made several of the files is given once.
void add_commands(const Origin& origin, std::set<const Origin*>& seen, std::string& folder,
                  std::vector<std::string>& lines) {
  if (origin.script.empty() || !seen.insert(&origin).second) return;
  for (const auto& input : origin.inputs) add_commands(*input, seen, folder, lines);
  if (std::exchange(folder, origin.folder) != origin.folder)
    lines.push_back("cd " + shell_word(folder));
  if (lines.back() != origin.script) lines.push_back(origin.script);
}

std::string why_unknown(const std::string& file) {
  constexpr std::size_t most_jobs = 1000;
  const jobs::Jobs all;
  std::vector<jobs::Job> recent = all.list(most_jobs);
  std::ranges::reverse(recent);
  const std::string wanted = tracing::real_name(file);
  for (const jobs::Job& job : recent) {
    if (job.kind != jobs::Kind::sweep || !all.store().has(job.id, jobs::file::sheet)) continue;
    const sweep::Plan plan = jobs::plan_of(all.store(), job);
    if (tracing::real_name(plan.from_start(plan.output)) == wanted)
      return fmt::format(
          "{} is where job {} put its table of results, which no single step makes: tae {}", file,
          job.id, job.command);
  }
  return fmt::format("no step or run is known to have written {}; run with --reuse to keep track",
                     file);
}

int explain_file(const Invocation& invocation) {
  const std::string& file = invocation.operands.front();
  const auto origin = reuse::origin_of(file);
  if (!origin) throw Error("TAE-NOHISTORY", why_unknown(file));
  if (!origin->is_traced)
    std::fputs(
        "tae: that run was not traced, so this goes by its recorded values and the files' times\n",
        stderr);
  std::set<const Origin*> seen;
  if (invocation.has("--json")) {
    int room = 1'000'000;
    print(origin_json(*origin, room).dump(2, ' ', false, nlohmann::json::error_handler_t::replace) +
          '\n');
  } else if (invocation.has("--script")) {
    std::vector<std::string> lines{"set -e"};
    std::string folder;
    add_commands(*origin, seen, folder, lines);
    print(join(lines, "\n") + '\n');
  } else {
    print(printable(origin_text(*origin, "", seen)));
  }
  return exit_success;
}

}  // namespace

Command why_command() {
  return {.name = "why",
          .summary = "Show the steps and sources that made a file, and what has changed since",
          .operands = "FILE",
          .min_operands = 1,
          .max_operands = 1,
          .flags = {{"--json", "", "Print JSON"},
                    {"--script", "", "Print the commands that make it again"}},
          .run = explain_file};
}

}  // namespace tae::cli
