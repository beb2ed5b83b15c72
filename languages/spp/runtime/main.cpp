// A compiled program: it runs one command from the shell, or many from a user or a CL.
#include <unistd.h>

#include <cstdlib>
#include <utility>

#include "languages/spp/runtime/command.hpp"
#include "languages/spp/runtime/connection.hpp"
#include "languages/spp/runtime/process.hpp"
#include "languages/spp/runtime/signals.hpp"

namespace tae::spp::runtime {
namespace {

using Tasks = std::span<const spp_task>;
using Outcome = std::optional<Failure>;

/// Runs code that may end by `end_task`, a signal or a `Failure`.
template <class Body>
Outcome attempt(const Body& body) {
  Process& state = process();
  state.handler_count = 0;
  spp_has_failed = 0;
  const int cause = sigsetjmp(state.task_end, 1);
  if (cause == 0) {
    state.is_in_task = 1;
    guarded(body);
  }
  state.is_in_task = 0;
  if (cause > 1) return system_failure(code_of_signal(cause - 1), "");
  return cause == 1 || spp_has_failed != 0 ? Outcome(state.error) : std::nullopt;
}

std::string task_names(Tasks tasks, std::string_view separator) {
  std::string names;
  for (const spp_task& task : tasks) names.append(names.empty() ? "" : separator).append(task.name);
  return names;
}

/// The CL drops the underscores that start a hidden task's name.
const spp_task* find_task(Tasks tasks, std::string_view name) {
  const auto bare = [](std::string_view text) {
    return text.substr(std::min(text.find_first_not_of('_'), text.size()));
  };
  const auto found =
      std::ranges::find(tasks, bare(name), [&](const spp_task& task) { return bare(task.name); });
  return found == tasks.end() ? nullptr : &*found;
}

/// Cleans up after the task however it ends, and gives its first error.
Outcome run_task(const spp_task& task, std::string_view arguments) {
  Process& state = process();
  const std::vector standard(state.streams.begin(), state.streams.begin() + first_file);
  const bool flushed_lines = standard[std_out]->flushes_lines;
  Outcome outcome = attempt([&] {
    apply_arguments(arguments);
    task.run();
  });
  const auto tidy = [&](const auto& step) {
    Outcome next = attempt(step);
    if (!outcome) outcome = std::move(next);
  };
  state.printing.reset();
  if (outcome) {
    forget_exception_handlers();
    Int code = outcome->code;
    for (spp_procedure* const clean_up : std::exchange(state.clean_ups, {}))
      tidy([&] { reinterpret_cast<void (*)(Int*)>(clean_up)(&code); });
  }
  tidy(close_task_files);
  tidy([] { release_stack(0); });
  state.clean_ups.clear();
  state.parameters.clear();
  std::ranges::copy(standard, state.streams.begin());
  for (const auto& stream : standard)
    if (stream) stream->is_redirected = false;
  standard[std_out]->flushes_lines = flushed_lines;
  if (state.is_connected) standard[std_in]->cancel();
  return outcome;
}

void set_variable(std::string_view text) {
  const std::string name = take_word(text, "=");
  text.remove_prefix(std::min(text.find('=') + 1, text.size()));
  if (text.ends_with('\n')) text.remove_suffix(1);
  // The CL sends the value as it is, and a user may quote it.
  process().environment[name] = process().is_connected ? std::string(text) : take_word(text);
}

void change_folder(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  const std::string folder(text.substr(0, text.find('\n')));
  // A CL expects no answer.
  if (::chdir(host_path(folder).c_str()) != 0 && !process().is_connected)
    throw host_failure(cannot_change_folder, folder);
}

/// Gives the exit status.
int report(const Outcome& outcome) {
  constexpr Int greatest_status = 125;
  const bool is_connected = process().is_connected;
  if (!outcome) {
    if (is_connected) stream_at(cl_out)->write("bye\n");
    return 0;
  }
  const std::string start = "ERROR (" + std::to_string(outcome->code) + ", ";
  if (is_connected) {
    stream_at(cl_out)->write(start + quoted_text(outcome->message) + ")\n");
    return 0;
  }
  stream_at(std_err)->write(start + '"' + outcome->message + "\")\n");
  return static_cast<int>(outcome->code <= greatest_status ? outcome->code : 1);
}

/// Gives the exit status, or nothing for `bye`.
std::optional<int> obey(Tasks tasks, std::string_view command) try {
  const std::string name = take_word(command, "<>");
  if (const spp_task* const task = find_task(tasks, name)) return report(run_task(*task, command));
  if (name == "bye") return std::nullopt;
  if (name == "?") {
    stream_at(std_out)->write(task_names(tasks, "  ") + '\n');
  } else if (name == "set" || name == "reset") {
    set_variable(command);
  } else if (name == "chdir" || name == "cd") {
    change_folder(command);
  } else if (!name.empty() && name != "_go_" && !name.starts_with('#')) {
    throw Failure{unknown_task,
                  "Unknown task '" + name + "'; this program has: " + task_names(tasks, ", ")};
  }
  return 0;
} catch (const Failure& error) {
  return report(error);
}

/// The status is that of the last command that failed.
int interpret(Tasks tasks) {
  for (int status = 0;;) {
    if (!process().is_connected) stream_at(cl_out)->write("> ");
    stream_at(cl_out)->flush();
    std::string command;
    while (stream_at(cl_in)->read_line(command) && command.ends_with("\\\n")) {
      // The CL sends a variable's value unescaped, even if it ends with a backslash.
      if (process().is_connected && command.starts_with("set ")) break;
    }
    const std::optional<int> result = command.empty() ? std::nullopt : obey(tasks, command);
    if (!result) return status;
    if (*result != 0) status = *result;
  }
}

int run_program(Tasks tasks, std::span<char* const> words) {
  if (words.size() == 1 && std::string_view(words[0]) == "-c") {
    connect_to_cl();
    return interpret(tasks);
  }
  use_host_streams();
  if (words.empty()) return interpret(tasks);
  std::string command = command_of(words);
  const std::string_view first = words[0];
  const bool lacks_name =
      first.find_first_of("=<>@") < first.find(' ') || first.ends_with('+') || first.ends_with('-');
  if (lacks_name && tasks.size() == 1) command = tasks[0].name + (' ' + command);
  const int status = obey(tasks, command).value_or(0);
  stream_at(std_out)->flush();
  return status;
}

}  // namespace

extern "C" int spp_main(int argc, char** argv, const spp_task* tasks, int checks_bounds) {
  catch_signals();
  process().checks_bounds = checks_bounds != 0;
  const spp_task* end = tasks;
  while (end->name != nullptr) ++end;
  try {
    return run_program({tasks, end}, {argv + std::min(argc, 1), argv + argc});
  } catch (const Failure& error) {
    write_bytes(STDERR_FILENO, "ERROR: " + error.message + '\n');
    return EXIT_FAILURE;
  }
}

}  // namespace tae::spp::runtime
