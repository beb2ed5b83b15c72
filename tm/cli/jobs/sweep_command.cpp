#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "globals/call_text.hpp"
#include "globals/limits.hpp"
#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/jobs/placement_flags.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/submission.hpp"
#include "tm/sweep/rows.hpp"

namespace tae::cli {
namespace {

/// Copies a sweep's log to standard error, with a line of progress below it on a terminal.
class SweepDisplay {
 public:
  explicit SweepDisplay(const std::string& log) : log_(sys::try_open(log, O_RDONLY | O_CREAT)) {}

  void show(const jobs::Job& job) {
    const std::string text = sys::read_to_end(log_.get()) + hindrances_.news_of(job);
    std::string line;
    if (sys::is_terminal(STDERR_FILENO) && !is_over(job.state) && !job.detail.empty()) {
      const auto width = std::max(sys::terminal_columns(STDERR_FILENO).value_or(80) - 1, 0);
      line = fmt::format("job {}: {}", job.id, job.detail).substr(0, static_cast<size_t>(width));
    }
    if (text.empty() && line == line_) return;
    sys::write_all(STDERR_FILENO, (line_.empty() ? "" : "\r\x1b[K") + text + line);
    line_ = line;
  }

 private:
  sys::Descriptor log_;
  jobs::Hindrances hindrances_;
  std::string line_;
};

bool watch_sweep(const jobs::Job& submitted) {
  const jobs::Jobs all;
  SweepDisplay display(submitted.log);
  const jobs::Job ended = all.wait(submitted.id, [&](const jobs::Job& job) {
    if (sys::take_interrupt()) all.cancel(job.id);
    display.show(job);
    return false;
  });
  display.show(ended);
  if (ended.placement.backend == "local" &&
      (ended.state == jobs::State::lost || ended.skey == "TAE-PRCSTRM"))
    throw Error("TAE-ROWFAIL", "the sweep was killed; --resume runs the rows that are left");
  return ended.state == jobs::State::succeeded;
}

std::string read_table_file(const std::string& path) {
  try {
    return sys::read_file(path, limits::file_bytes);
  } catch (const std::system_error& fault) {
    throw Error("TAE-BADTABLE", fmt::format("{} cannot be read: {}", path, fault.code().message()));
  }
}

/// No mark tells one 8-bit code page from another. Only those grow when they are decoded.
void warn_of_code_page(Session& session, const std::string& table, const std::string& bytes) {
  const auto beyond_ascii = [](const std::string& text) {
    return std::ranges::count_if(text, [](unsigned char c) { return c > 0x7f; });
  };
  if (bytes.find('\0') != std::string::npos ||
      beyond_ascii(decode_text(bytes)) <= beyond_ascii(bytes))
    return;
  session.console().message(printable(fmt::format(
      "tae: {} is read as Windows-1252; if its letters are not Western European, save it as UTF-8",
      table)));
}

/// Finds out now what would otherwise show only when all rows have run.
void check_results_file(const std::string& output, const std::string& table) {
  namespace fs = std::filesystem;
  std::error_code absent;
  if (fs::equivalent(output, table, absent))
    throw UsageError("--output names the table itself, which would be lost");
  const fs::path folder = fs::absolute(output.empty() ? "." : output).parent_path();
  if (output.empty() || fs::is_directory(output) || !fs::is_directory(folder) ||
      !sys::can_access(fs::exists(output) ? output : folder.string(), true))
    throw UsageError(fmt::format("--output is {}, which cannot be written", in_quotes(output)));
}

/// Whether `--output` names something that only this process can write to, such as /dev/stdout.
bool names_stream(const Invocation& invocation) {
  namespace fs = std::filesystem;
  const std::string output = invocation.value("--output").value_or("");
  return output == "-" || output.starts_with("/dev/std") || output.starts_with("/dev/fd/") ||
         output.starts_with("/proc/self/") || output == "/dev/tty" || fs::is_fifo(output);
}

void copy_results(const sweep::Plan& plan, const std::string& stream) {
  if (!sys::stamp_of(plan.output)) return;
  const std::string text = sys::read_to_end(sys::open_for_reading(plan.output).get());
  if (stream == "-" || stream == "/dev/stdout") return sys::write_all(STDOUT_FILENO, text);
  sys::write_all(sys::open_for_writing(stream, true).get(), text);
}

/// Empty if the rows come from `--each` alone.
std::string table_in(const Invocation& invocation) {
  const std::vector<std::string>& words = invocation.operands;
  if (words.size() > 1 && (!invocation.has("--each") || !literal_name(words[1]))) return words[1];
  if (!invocation.has("--each")) throw UsageError("a sweep needs a table, or --each NAME=VALUES");
  return "";
}

sweep::Setting setting_in(const std::string& word, std::string_view flag) {
  const auto name = literal_name(word);
  if (!name || name->size() + 1 == word.size())
    throw UsageError(
        fmt::format("{} is {}; allowed: NAME=TEXT, as in --each 'inp=raw/*.img' or --set "
                    "'out={{inp.stem}}.png'",
                    flag, in_quotes(shortened(word))));
  return {lower(*name), word.substr(name->size() + 1)};
}

std::vector<std::string> values_of_each(const std::string& list) {
  std::vector<std::string> values;
  for (const std::string& item : split(list, ',')) {
    if (item.find_first_of("*?[") == std::string::npos) {
      values.push_back(item);
      continue;
    }
    const std::vector<std::string> files = sys::matching_files(sys::expand_home(item));
    if (files.empty())
      throw Error(
          "TAE-BADTABLE",
          fmt::format(
              "--each: no file matches {} in {}; allowed: a pattern that matches, or a list a,b,c",
              in_quotes(item), sys::current_folder()));
    for (const std::string& file : files) values.push_back(exact_mark + file);
  }
  return values;
}

sweep::RowSource source_of_rows(Session& session, const Invocation& invocation) {
  sweep::RowSource source{.needs_inputs = invocation.has("--dry-run")};
  if (const std::string table = table_in(invocation); !table.empty()) {
    const std::string bytes = read_table_file(table);
    warn_of_code_page(session, table, bytes);
    source.table_bytes = bytes;
  }
  for (const std::string& word : invocation.values("--each")) {
    const auto [name, list] = setting_in(word, "--each");
    source.each.push_back({name, values_of_each(list)});
  }
  for (const std::string& word : invocation.values("--set"))
    source.settings.push_back(setting_in(word, "--set"));
  return source;
}

/// Moves what is meant for each row from the job to the plan.
sweep::Plan plan_for(const Invocation& invocation, jobs::Job& job) {
  const std::string table = table_in(invocation);
  sweep::Plan plan{
      .start = job.origin.folder,
      .table = table.empty() ? job.name : table,
      .folder =
          invocation.value("--folder").value_or(sweep::folder_for(table, job.name, job.subcommand)),
      .words = {invocation.operands.begin() + (table.empty() ? 1 : 2), invocation.operands.end()},
      .backend = job.placement.backend,
      .time_limit = std::exchange(job.placement.time_limit, 0),
      .retries = std::exchange(job.placement.retries, 0),
      .watched = !invocation.has("--detach")};
  if (const auto workers = invocation.value("-j")) plan.workers = count_in(*workers, "-j");
  plan.output = plan.folder + "/results.csv";
  if (names_stream(invocation)) {
    if (!plan.watched)
      throw UsageError(
          "--output must name a file, since --detach leaves no command to write to a stream");
  } else if (const auto output = invocation.value("--output")) {
    plan.output = *output;
    check_results_file(plan.output, table);
  }
  return plan;
}

void prepare_folder(const sweep::Plan& plan, bool resume) {
  if (!resume || plan.backend == "local") jobs::refuse_live_arrays(jobs::Store(), plan);
  if (!resume) {
    std::filesystem::remove_all(plan.journal());
    std::filesystem::remove_all(plan.logs());
    std::filesystem::remove(plan.folder + "/results.csv");
  }
  std::filesystem::create_directory(plan.journal());
  std::filesystem::create_directory(plan.logs());
}

/// Returns whether all is well.
bool start_sweep(Session& session, const Invocation& invocation) {
  const auto [name, subcommand] = proc_name_in(session, invocation.operands.front());
  Call call(session, find_proc(session, name), subcommand);
  jobs::Job job = jobs::job_for(session, call, jobs::Kind::sweep);
  job.placement = placement_from(invocation);
  const sweep::Plan plan = plan_for(invocation, job);
  job.command =
      (plan.backend == "slurm" ? "sweep --on slurm " : "sweep ") + join(invocation.operands, " ");
  for (const std::string_view flag : {"--each", "--set"}) {
    for (const std::string& word : invocation.values(flag))
      job.command += fmt::format(" {} {}", flag, shell_word(word));
  }
  const sweep::CheckedTable table =
      sweep::check_rows(session, job, plan, source_of_rows(session, invocation));
  if (invocation.has("--dry-run")) {
    session.console().print(fmt::format("Every row can run; there are {}.", table.rows.size()));
    return true;
  }

  if (invocation.has("--folder") && !sys::list_folder(plan.folder).empty() &&
      !sys::stamp_of(plan.watcher_lock()))
    throw UsageError(
        fmt::format("--folder is {}; allowed: a new or empty folder, or that of an earlier sweep",
                    in_quotes(plan.folder)));
  std::filesystem::create_directory(plan.folder);
  std::optional<sys::FileLock> watcher;
  {
    const sys::FileLock sole_right = sweep::take_sole_right(plan);
    watcher = sys::FileLock::try_take(plan.watcher_lock());
    if (!watcher) throw Error("TAE-SWEEPBUSY", "a sweep of " + plan.table + " is starting already");
    prepare_folder(plan, invocation.has("--resume"));
  }
  sys::catch_interrupts();
  job = jobs::Jobs().submit(std::move(job), to_variables(plan), {}, to_sheet(table));
  if (plan.watched) {
    const bool is_well = watch_sweep(job);
    if (names_stream(invocation)) copy_results(plan, invocation.values("--output").back());
    return is_well;
  }
  warn_of_logout(job);
  if (plan.backend == "slurm") SweepDisplay(job.log).show(job);
  session.console().print(std::to_string(job.id));
  return true;
}

int sweep_table(const Invocation& invocation) {
  bool is_well = false;
  with_session(settings_for(invocation),
               [&](Session& session) { is_well = start_sweep(session, invocation); });
  return is_well ? exit_success : exit_failure;
}

}  // namespace

Command sweep_command() {
  std::vector<Flag> flags{
      {"--each", "NAME=VALUES",
       "A row for each value of a list a,b,c or each file of a pattern; may be repeated"},
      {"--set", "NAME=TEXT", "Make a value from {name}, {name.stem}, {name.folder} and {row}"},
      {"--folder", "DIR", "Keep the sweep's logs and journal there"},
      {"-j", "N", "Run N rows at a time; the default is one for each core", "--jobs"},
      {"--output", "FILE", "Write the table of results there, as CSV, TSV or JSON Lines (.jsonl)",
       "-o"},
      {"--resume", "", "Run only the rows that have not succeeded"},
      {"--detach", "", "Print the job's id and return; the sweep survives logout"},
      {"--dry-run", "", "Check every row, without running any"}};
  std::ranges::copy(placement_flags(), std::back_inserter(flags));
  return {.name = "sweep",
          .summary = "Run a proc for each row of a table, or each of some files and values",
          .operands = "PROC [TABLE] [NAME=VALUE...]",
          .min_operands = 1,
          .max_operands = Command::any_number,
          .flags = with_reuse_flags(std::move(flags)),
          .run = sweep_table};
}

}  // namespace tae::cli
