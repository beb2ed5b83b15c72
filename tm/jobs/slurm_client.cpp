#include "tm/jobs/slurm_client.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>

#include "globals/error.hpp"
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
    if (misleads(launch.arguments.front(), name)) launch.environment.push_back({name});
  }
  sys::Process tool(launch);
  pipe.write_end.close();
  std::string text;
  std::array<char, 4096> bytes{};
  while (const std::size_t size = sys::read_up_to(pipe.read_end.get(), bytes.data(), bytes.size()))
    text.append(bytes.data(), size);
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
  std::vector<std::string> call{"sbatch",
                                "--parsable",
                                "--no-requeue",
                                "--export=ALL",
                                "--open-mode=append",
                                "--job-name=" + request.token,
                                "--output=" + output_pattern(request.output)};
  if (!placement.partition.empty()) call.push_back("--partition=" + placement.partition);
  if (!placement.memory.empty()) call.push_back("--mem=" + placement.memory);
  if (placement.cpus > 0) call.push_back(fmt::format("--cpus-per-task={}", placement.cpus));
  if (placement.nice) call.emplace_back("--nice");
  if (placement.time_limit > 0) {
    const std::int64_t seconds = placement.time_limit * (std::int64_t{placement.retries} + 1);
    call.push_back(fmt::format("--time={}", (seconds + 59) / 60));
  }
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
                                    "receive failure", "shutdown failure", "connection reset"};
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

std::optional<std::string> submit(const Request& request) {
  Reply reply;
  try {
    reply = call_tool(sbatch_call(request));
  } catch (const std::system_error& fault) {
    throw Error("TAE-SLURM", fmt::format("Slurm cannot be used on this host: {}", fault.what()));
  }
  // Warnings may stand around the id, and the cluster's name after it.
  for (const std::string& line : split(reply.text, '\n')) {
    std::string id = line.substr(0, line.find(';'));
    if (reply.ending.succeeded() && !id.empty() && std::ranges::all_of(id, is_digit)) return id;
  }
  if (may_have_arrived(reply)) return std::nullopt;
  throw Error("TAE-SLURM",
              "Slurm did not take the job: " + replacing(trim(reply.text), '\n', "; "));
}

bool Entry::is_over() const {
  static constexpr std::array<std::string_view, 9> ends{"COMPLETED", "FAILED",        "CANCELLED",
                                                        "TIMEOUT",   "OUT_OF_MEMORY", "NODE_FAIL",
                                                        "BOOT_FAIL", "DEADLINE",      "PREEMPTED"};
  return std::ranges::find(ends, state) != ends.end();
}

std::optional<std::vector<Entry>> query(std::span<const std::string> tokens) {
  constexpr std::size_t most_in_a_call = 2000;  // Linux limits an argument to 128 KiB.
  std::vector<Entry> entries;
  while (!tokens.empty()) {
    const auto some = tokens.first(std::min(tokens.size(), most_in_a_call));
    tokens = tokens.subspan(some.size());
    const auto table = answer_of({"squeue", "--noheader", "--all", "--array", "--states=all",
                                  "--format=%j|%F|%T|%r", "--name=" + join(some, ",")});
    if (!table) return std::nullopt;
    for (const std::string& line : split(*table, '\n')) {
      const std::vector<std::string> cells = split(line, '|');
      if (cells.size() < 4) continue;
      entries.push_back({cells[0], cells[1], cells[2], cells[3] == "None" ? "" : cells[3]});
    }
  }
  return entries;
}

bool cancel(const std::string& token) {
  return !token.empty() && answer_of({"scancel", "--name=" + token});
}

bool release(const std::string& id) { return answer_of({"scontrol", "release", id}).has_value(); }

}  // namespace tae::jobs::slurm
