#include <fmt/core.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/local_time.hpp"
#include "system/process.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/jobs/placement_flags.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/history/run_log.hpp"
#include "tm/tcl/script.hpp"
#include "tm/tracing/records.hpp"

namespace tae::cli {
namespace {

using history::Run;

std::vector<std::string> words_to_repeat(const Run& run) {
  std::vector<std::string> words{"tae"};
  for (const std::string& folder : run.libraries) words.insert(words.end(), {"-L", folder});
  words.insert(words.end(), run.words.begin(), run.words.end());
  return words;
}

/// A control character, or a byte that is not UTF-8, is spelt out, so that a terminal or JSON can
/// show it and a shell still gets it.
std::string visible_shell_word(std::string_view word) {
  const bool is_text = utf8_length(word) == word.size();
  std::string text;
  for (;;) {
    const auto* const control = std::ranges::find_if(word, [&](char c) {
      return (is_blank(c) && c != ' ' && c != '\n') ||
             (!is_text && static_cast<unsigned char>(c) > 0x7f);
    });
    if (control != word.begin() || text.empty()) text += shell_word({word.begin(), control});
    if (control == word.end()) return text;
    text += fmt::format(R"sh("$(printf '\{:03o}')")sh", static_cast<unsigned char>(*control));
    word = {control + 1, word.end()};
  }
}

std::string command_to_repeat(const Run& run) {
  std::string line = "cd " + visible_shell_word(run.folder) + " &&";
  for (const std::string& word : words_to_repeat(run)) line += ' ' + visible_shell_word(word);
  return line;
}

std::string json_of_run(const Run& run) {
  using Record = nlohmann::ordered_json;
  const auto seconds = [](std::int64_t time) { return static_cast<double>(time) / 1000; };
  const auto if_ended = [&](Record value) { return run.ended != 0 ? std::move(value) : Record(); };
  Record record = Record::object();
  record["version"] = 1;
  record["number"] = run.number;
  record["proc"] = run.proc;
  record["file"] = run.file;
  record["hash"] = run.hash;
  for (const auto& [key, list] : {std::pair{"values", &run.values}, {"results", &run.results}}) {
    Record& values = record[key] = Record::object();
    for (const std::string& value : *list)
      values[value.substr(0, value.find('='))] = value.substr(value.find('=') + 1);
  }
  record["folder"] = run.folder;
  record["libraries"] = run.libraries;
  record["host"] = run.host;
  record["job"] = run.job != 0 ? Record(run.job) : Record();
  record["started"] = seconds(run.started);
  record["ended"] = if_ended(seconds(run.ended));
  record["state"] = name_of(run.outcome);
  record["sfi"] = if_ended(run.sfi);
  record["skey"] = if_ended(run.skey);
  record["command"] = command_to_repeat(run);
  return record.dump(-1, ' ', false, Record::error_handler_t::replace);
}

constexpr std::string_view run_row = "{:>6}  {:<9}  {:<16}  {:>8}  {}\n";

std::string row_of_run(const Run& run) {
  const std::chrono::system_clock::time_point started(std::chrono::seconds(run.started / 1000));
  const std::int64_t took = std::max<std::int64_t>(run.ended - run.started, 0) / 1000;
  std::string what = shortened(run.proc + ' ' + join(run.values, " "), 100);
  std::ranges::replace(what, '\n', ' ');
  what = trim(what);
  if (run.job != 0) what += fmt::format(" (job {})", run.job);
  if (run.outcome == history::Outcome::failed && !run.skey.empty()) what += " (" + run.skey + ')';
  return fmt::format(
      run_row, run.number, name_of(run.outcome), sys::local_time(started, "%F %R"),
      run.ended == 0 ? "" : fmt::format("{}:{:02}:{:02}", took / 3600, took / 60 % 60, took % 60),
      printable(what));
}

bool run_mentions(const Run& run, const std::string& word) {
  const auto has = [&](std::string_view text) {
    return find_folded(text, word) != std::string_view::npos;
  };
  return has(run.proc) || std::ranges::any_of(run.values, has) || has(run.file) ||
         has(run.folder) || has(run.skey) || equal_folded(name_of(run.outcome), word);
}

int list_runs(const Invocation& invocation, std::span<const std::string> words) {
  const auto last = invocation.value("--last");
  const std::size_t most = last ? static_cast<std::size_t>(count_in(*last, "--last")) : SIZE_MAX;
  const bool as_json = invocation.has("--json");
  std::vector<std::string> lines;
  history::RunLog().read_back([&](const Run& run) {
    if (std::ranges::all_of(words, [&](const auto& word) { return run_mentions(run, word); }))
      lines.push_back(as_json ? json_of_run(run) : row_of_run(run));
    return lines.size() < most;
  });
  std::string text =
      as_json ? "[" : fmt::format(run_row, "RUN", "STATE", "STARTED", "TIME", "COMMAND");
  for (; !lines.empty(); lines.pop_back()) {
    text += lines.back() + (as_json && lines.size() > 1 ? ",\n" : "");
    if (text.size() > 1U << 16U) print(std::exchange(text, {}));
  }
  print(as_json ? text + "]\n" : text);
  return exit_success;
}

/// The one that the second operand numbers, or else the latest.
Run chosen_run(const Invocation& invocation) {
  const std::vector<std::string>& operands = invocation.operands;
  if (operands.size() > 2)
    throw UsageError(fmt::format("tae history {} takes one run's number", operands.front()));
  const int number = operands.size() == 2 ? count_in(operands[1], "a run's number") : 0;
  std::optional<Run> found;
  std::int64_t newest = 0;
  std::int64_t oldest = 0;
  history::RunLog().read_back([&](Run& run) {
    newest = std::max(newest, run.number);
    oldest = run.number;
    if (number == 0 || run.number == number) found = std::move(run);
    return !found;
  });
  if (found) return *found;
  if (newest == 0) throw Error("TAE-NOHISTORY", "the history is empty");
  throw Error("TAE-NOHISTORY", fmt::format("there is no run {}; the history goes from {} to {}",
                                           number, oldest, newest));
}

int show_run(const Invocation& invocation) {
  const Run run = chosen_run(invocation);
  print((invocation.has("--json") ? json_of_run(run) : command_to_repeat(run)) + '\n');
  return exit_success;
}

int rerun(const Invocation& invocation) {
  const Run run = chosen_run(invocation);
  const int status = with_session(settings_for(invocation), [&](Session& session) {
    std::error_code fault;
    std::filesystem::current_path(run.folder, fault);
    if (fault) {
      throw Error("TAE-NOHISTORY", fmt::format("cannot enter {}, the folder of run {}: {}",
                                               run.folder, run.number, fault.message()));
    }
    if (history::hash_of(session.library().require(run.file).text()) == run.hash) return;
    session.console().message(
        printable(fmt::format("tae: warning: {} has changed since run {}", run.file, run.number)));
  });
  if (status != exit_success) return status;

  // The very command that `show` prints, with no shell between.
  std::vector<std::string> words = words_to_repeat(run);
  ::setenv("PWD", run.folder.c_str(), 1);
  words.front() = sys::executable_path();
  sys::become(words);
}

int prune_runs(const Invocation& invocation) {
  const auto days = invocation.value("--days");
  const auto keep = invocation.has("--all") ? "0" : invocation.value("--keep");
  if ((!days && !keep) || invocation.operands.size() > 1)
    throw UsageError("tae history prune needs --days N, --keep N or --all");
  constexpr std::int64_t day = std::int64_t{24} * 3600 * 1000;
  const std::size_t dropped = history::RunLog().prune(
      days ? history::milliseconds_now() - day * count_in(*days, "--days", 0) : 0,
      keep ? static_cast<std::size_t>(count_in(*keep, "--keep", 0)) : Command::any_number);
  if (days || invocation.has("--all"))
    tracing::Records().prune(sys::seconds_now() -
                             (days ? 86400.0 * count_in(*days, "--days", 0) : 0));
  print(fmt::format("Removed {}.\n", counted(dropped, "run")));
  return exit_success;
}

int act_on_history(const Invocation& invocation) {
  const std::span<const std::string> words = invocation.operands;
  const std::string action = words.empty() ? "" : words.front();
  if (action == "prune") return prune_runs(invocation);
  for (const std::string_view flag : {"--days", "--keep", "--all"}) {
    if (invocation.has(flag)) throw UsageError(fmt::format("{} is for tae history prune", flag));
  }
  if (action == "show") return show_run(invocation);
  if (action == "rerun") return rerun(invocation);
  return list_runs(invocation, words.subspan(action == "list" ? 1 : 0));
}

}  // namespace

Command history_command() {
  return {.name = "history",
          .summary = "List and search past runs, show the command that repeats one, or rerun it",
          .operands = "[WORD...] | show [RUN] | rerun [RUN] | prune",
          .max_operands = Command::any_number,
          .flags = {{"--json", "", "List or show for programs"},
                    {"--last", "N", "List only the last N that match", "-n"},
                    {"--days", "N", "Prune the runs that are older than N days"},
                    {"--keep", "N", "Prune all but the last N runs"},
                    {"--all", "", "Prune every run that is over"}},
          .run = act_on_history};
}

}  // namespace tae::cli
