#include "tm/jobs/slurm_client.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <sstream>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"

namespace tae::jobs::slurm {
namespace {

struct Reply {
  sys::Ending ending;
  std::string text;  ///< Both output and errors.
};

/// Whether a variable that users set for their own calls of a tool would hide our jobs from it, or
/// change what it does.
bool misleads(const std::string& tool, const std::string& variable) {
  // The rest of sbatch's are how a user names an account and the like.
  static constexpr std::array<std::string_view, 7> unwanted{
      "SBATCH_ARRAY_INX", "SBATCH_WAIT",    "SBATCH_INPUT",    "SBATCH_ERROR",
      "SBATCH_CLUSTERS",  "SLURM_CLUSTERS", "SLURM_EXIT_ERROR"};
  return std::ranges::count(unwanted, variable) > 0 ||
         (tool != "sbatch" && variable.starts_with(upper(tool) + '_'));
}

Reply call_tool(std::vector<std::string> arguments) {
  sys::Pipe pipe = sys::make_pipe();
  const sys::Descriptor nothing = sys::open_for_reading("/dev/null");
  sys::Launch launch{.arguments = std::move(arguments),
                     .search_path = true,
                     .input = nothing.get(),
                     .output = pipe.write_end.get(),
                     .errors = pipe.write_end.get()};
  for (const std::string& name : sys::environment_names()) {
    if (misleads(std::filesystem::path(launch.arguments.front()).filename(), name))
      launch.environment.push_back({name});
  }
  sys::Process tool(launch);
  pipe.write_end.close();
  std::string text = sys::read_to_end(pipe.read_end.get());
  return {tool.wait(), std::move(text)};
}

/// Nothing if the tool failed, or is not installed on this host.
std::optional<std::string> answer_of(std::vector<std::string> arguments) {
  try {
    Reply reply = call_tool(std::move(arguments));
    return reply.ending.succeeded() ? std::optional(std::move(reply.text)) : std::nullopt;
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

/// Only the `scontrol` beside `squeue` is sure to speak of the same cluster.
std::optional<std::string> ask_scontrol(std::vector<std::string> arguments) {
  const auto squeue = sys::find_in_path("squeue");
  if (!squeue) return std::nullopt;
  arguments.insert(arguments.begin(), std::filesystem::path(*squeue).replace_filename("scontrol"));
  return answer_of(std::move(arguments));
}

/// The word after `NAME=` or `NAME =` in what `scontrol` shows.
std::string setting_in(const std::string& text, std::string_view name) {
  const std::size_t equals = text.find('=', text.find(name));
  std::string value;
  if (equals != std::string::npos) std::istringstream(text.substr(equals + 1)) >> value;
  return value;
}

/// `--clusters` needs Slurm's database, so it is given only for a cluster that may be another.
bool order(const Ticket& ticket, std::vector<std::string> call) {
  if (!ticket.cluster.empty() && ticket.cluster != local_cluster())
    call.insert(call.begin() + 1, "--clusters=" + ticket.cluster);
  return answer_of(std::move(call)).has_value();
}

std::string replacing(std::string_view text, char special, std::string_view escape) {
  return join(split(text, special), escape);
}

std::string script_word(std::string_view text) {
  return '\'' + replacing(text, '\'', R"('\'')") + '\'';
}

std::string script_for(const Request& request) {
  std::string script;
  for (const auto& [name, value] : request.environment) {
    script += value ? fmt::format("export {}\n", script_word(name + '=' + *value))
                    : fmt::format("unset {}\n", script_word(name));
  }
  script += "exec";
  for (const std::string& word : request.command) script += ' ' + script_word(word);
  if (!request.output.empty()) script += fmt::format(" >>{} 2>&1", script_word(request.output));
  return script;
}

/// Where Slurm's own remarks go. Its patterns have no way to spell a backslash.
std::string output_pattern(const std::string& path) {
  if (path.empty() || path.find('\\') != std::string::npos) return "/dev/null";
  return replacing(path, '%', "%%");
}

std::vector<std::string> sbatch_call(const Request& request) {
  const Placement& placement = request.placement;
  const bool may_requeue = placement.requeue || placement.retries > 0;
  std::vector<std::string> call{"sbatch",
                                "--parsable",
                                may_requeue ? "--requeue" : "--no-requeue",
                                "--export=ALL",
                                "--open-mode=append",
                                "--job-name=" + request.token,
                                "--output=" + output_pattern(request.output),
                                "--chdir=" + request.folder};
  for (const auto& [option, value] : {std::pair{"--partition=", &placement.partition},
                                      {"--mem=", &placement.memory},
                                      {"--account=", &placement.account},
                                      {"--qos=", &placement.qos},
                                      {"--gpus=", &placement.gpus}}) {
    if (!value->empty()) call.push_back(option + *value);
  }
  if (placement.cpus > 0) call.push_back(fmt::format("--cpus-per-task={}", placement.cpus));
  if (placement.nice) call.emplace_back("--nice");
  if (placement.time_limit > 0) {
    const std::int64_t seconds = placement.time_limit * (std::int64_t{placement.retries} + 1);
    call.push_back(fmt::format("--time={}", (seconds + 59) / 60));
  }
  call.insert(call.end(), placement.sbatch_options.begin(), placement.sbatch_options.end());
  if (request.array_size > 0) call.push_back(fmt::format("--array=0-{}", request.array_size - 1));
  if (!request.after.empty()) {
    call.push_back("--dependency=afterok:" + join(request.after, ":"));
    call.emplace_back("--kill-on-invalid-dep=yes");
  }
  if (request.held) call.emplace_back("--hold");
  call.push_back("--wrap=" + script_for(request));
  return call;
}

/// Whether the request may have reached the controller, although `sbatch` gave no id.
bool may_have_arrived(const Reply& reply) {
  static constexpr std::array signs{"timed out",       "zero bytes",       "send failure",
                                    "receive failure", "shutdown failure", "connection reset",
                                    "missing socket"};
  const std::string text = lower(reply.text);
  return reply.ending.signal != 0 || reply.ending.code == 0 ||
         std::ranges::any_of(
             signs, [&](const char* sign) { return text.find(sign) != std::string::npos; });
}

}  // namespace

std::string new_token(int label) {
  std::random_device random;
  return fmt::format("tae-{}-{:08x}{:08x}", label, random(), random());
}

Ticket submit(const Request& request) {
  Reply reply;
  try {
    reply = call_tool(sbatch_call(request));
  } catch (const std::system_error& fault) {
    throw Error("TAE-SLURM", fmt::format("Slurm cannot be used on this host: {}", fault.what()));
  }
  Ticket ticket{.token = request.token, .held = request.held};
  // Warnings may stand around the id, and the cluster's name after it.
  for (const std::string& line : split(reply.text, '\n')) {
    const std::vector<std::string> cells = split(line, ';');
    if (!reply.ending.succeeded() || cells.empty() || cells[0].empty() ||
        !std::ranges::all_of(cells[0], is_digit))
      continue;
    ticket.id = cells[0];
    if (cells.size() > 1) ticket.cluster = trim(cells[1]);
  }
  if (!ticket.id.empty() || may_have_arrived(reply)) {
    if (ticket.cluster.empty()) ticket.cluster = local_cluster();
    return ticket;
  }
  throw Error("TAE-SLURM",
              "Slurm did not take the job: " + replacing(trim(reply.text), '\n', "; "));
}

bool Entry::is_over() const {
  static constexpr std::array<std::string_view, 9> ends{"COMPLETED", "FAILED",        "CANCELLED",
                                                        "TIMEOUT",   "OUT_OF_MEMORY", "NODE_FAIL",
                                                        "BOOT_FAIL", "DEADLINE",      "PREEMPTED"};
  return std::ranges::find(ends, state) != ends.end();
}

bool Entry::is_waiting() const { return state == "PENDING" || state.starts_with("REQUEUE"); }

std::optional<Outcome> Entry::forced_end() const {
  if (state == "TIMEOUT" || state == "DEADLINE" || reason == "TimeLimit")
    return Outcome{State::timed_out, "TAE-JOBTIME", "Slurm ended it at its time limit"};
  if (state == "OUT_OF_MEMORY" || reason == "OutOfMemory")
    return Outcome{State::failed, "TAE-SLURM", "it ran out of memory; ask for more with --memory"};
  if (state == "NODE_FAIL" || state == "BOOT_FAIL")
    return Outcome{State::lost, "TAE-SLURM",
                   fmt::format("its node failed ({}); --requeue would start it again", state)};
  if (state == "PREEMPTED")
    return Outcome{State::lost, "TAE-SLURM",
                   "Slurm ended it: PREEMPTED; --requeue would start it again"};
  return std::nullopt;
}

std::optional<std::string_view> reserved_option(std::string_view word) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> reserved{
      {{"--array", "-a"},
       {"--job-name", "-J"},
       {"--output", "-o"},
       {"--wait", "-W"},
       {"--wrap", ""},
       {"--export", ""},
       {"--test-only", ""}}};
  const std::string_view name = word.substr(0, word.find('='));
  for (const auto& [option, letter] : reserved) {
    if ((name.size() > 2 && option.starts_with(name)) || word.substr(0, 2) == letter) return option;
  }
  return std::nullopt;
}

std::optional<std::string> list_jobs(const std::string& cluster) {
  // Any other filter is applied by squeue itself, after it has fetched the jobs of every user.
  std::vector<std::string> call{"squeue",
                                "--noheader",
                                "--all",
                                "--array",
                                "--states=all",
                                "--format=%j|%F|%T|%r|%K",
                                fmt::format("--user={}", ::getuid())};
  if (!cluster.empty()) call.push_back("--clusters=" + cluster);
  return answer_of(std::move(call));
}

std::vector<Entry> entries_in(std::string_view table) {
  std::vector<Entry> entries;
  for (const std::string& line : split(table, '\n')) {
    std::vector<std::string> cells = split(line, '|');
    if (cells.size() < 4) continue;
    cells.resize(5);
    entries.push_back({cells[0], cells[1], cells[2], cells[3] == "None" ? "" : cells[3], cells[4]});
  }
  return entries;
}

std::string local_cluster() {
  return setting_in(ask_scontrol({"show", "config"}).value_or(""), "ClusterName");
}

std::optional<int> longest_time(const std::string& partition) {
  for (const std::string& line :
       split(ask_scontrol({"--oneliner", "show", "partition"}).value_or(""), '\n')) {
    if (partition.empty() ? setting_in(line, " Default=") != "YES"
                          : setting_in(line, "PartitionName") != partition)
      continue;
    const std::string time = setting_in(line, " MaxTime=");  // [days-]hours:minutes:seconds
    const std::size_t dash = time.find('-');
    const std::vector<std::string> fields = split(time.substr(dash + 1), ':');
    if (fields.size() < 2) break;
    int seconds = 0;
    for (const std::string& field : fields)
      seconds = seconds * 60 + parse_integer(field).value_or(0);
    return seconds + (dash == std::string::npos
                          ? 0
                          : 86400 * parse_integer(time.substr(0, dash)).value_or(0));
  }
  return std::nullopt;
}

bool cancel(const Ticket& ticket, Tasks tasks) {
  std::vector<std::string> call{"scancel", "--name=" + ticket.token,
                                fmt::format("--user={}", ::getuid())};
  if (tasks == Tasks::waiting) call.emplace_back("--state=PENDING");
  return !ticket.token.empty() && order(ticket, std::move(call));
}

bool release(const Ticket& ticket) { return order(ticket, {"scontrol", "release", ticket.id}); }

}  // namespace tae::jobs::slurm
