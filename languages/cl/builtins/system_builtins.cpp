// Host commands, folders, the terminal and the process cache.

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <filesystem>
#include <thread>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"

namespace tae::cl {
namespace {

void change_folder(Machine& machine, const std::string& path) {
  const std::string before = sys::current_folder();
  sys::note_use(sys::Use::probe, path);
  if (::chdir(path.c_str()) != 0) sys::throw_errno(path);
  machine.previous_folder = before;
  machine.files.distrust();
}

void go_to_folder(Invocation& call) {
  const Environment& environment = call.machine.environment();
  const std::string name = call.arguments.empty() ? "home$" : call.words().front();
  const std::string path = environment.host_path(name);
  // A logical directory may go without its `$`.
  std::error_code ignored;
  sys::note_use(sys::Use::probe, path);
  const bool is_logical = !std::filesystem::is_directory(path, ignored) && environment.find(name);
  change_folder(call.machine, is_logical ? environment.host_path(name + '$') : path);
}

void go_back(Invocation& call) {
  if (call.machine.previous_folder.empty())
    throw Error("CL-FILE", "there is no earlier directory to go back to");
  change_folder(call.machine, std::string(call.machine.previous_folder));
  call.machine.print(sys::current_folder() + "/\n");
}

void sleep_seconds(Invocation& call) {
  using namespace std::chrono_literals;
  call.machine.flush();
  const std::chrono::duration<double> wanted(
      call.arguments.empty() ? 0 : call.arguments[0].value.as(Datum::Kind::real).number);
  for (const auto start = std::chrono::steady_clock::now();
       std::chrono::steady_clock::now() - start < wanted && !sys::interrupt_pending();)
    std::this_thread::sleep_for(10ms);
}

void edit_files(Invocation& call) {
  Environment& environment = call.machine.environment();
  std::string command =
      sys::environment("EDITOR").value_or(environment.find("editor").value_or("vi"));
  for (const std::string& file : call.words())
    command += ' ' + shell_word(environment.host_path(file));
  run_host_command(call.machine, '!' + command);
}

/// Only the terminal's name and size matter to tasks that print text.
void set_terminal(Invocation& call) {
  Environment& environment = call.machine.environment();
  if (call.arguments.empty()) {
    call.machine.print(fmt::format("{} ncols={} nlines={}\n", *environment.find("terminal"),
                                   *environment.find("ttyncols"), *environment.find("ttynlines")));
  }
  for (const auto& [name, value] : call.arguments) {
    // A compiled task that asks for this waits to be told the size.
    if (Stream* const task = call.machine.task_channel; task != nullptr && value.text == "resize") {
      task->write(fmt::format("set ttyncols={}\nset ttynlines={}\n", *environment.find("ttyncols"),
                              *environment.find("ttynlines")));
    }
    if (name == "ncols" || name == "nlines") environment.reset("tty" + name, value.shown());
    if (name == "terminal" || (name.empty() && (value.text.starts_with("vt") ||
                                                value.text.find("term") != std::string::npos)))
      environment.reset("terminal", value.shown());
  }
}

void list_processes(Invocation& call) {
  for (const std::string& name : call.words()) call.machine.dictionary.task(name);
  if (!call.arguments.empty()) return;  // A process is started when its task is first run.
  for (const std::string& path : call.machine.processes.idle_programs())
    call.machine.print(fmt::format("    {}\n", path));
}

void refuse_tapes(Invocation& /*call*/) { throw Error("CL-NOTASK", "tae does not drive tapes"); }

void run_in_shell(Machine& machine, const std::string& command, Stream& input) {
  const bool wants_sh = command.starts_with('!');
  const Streams& streams = machine.frame->streams;
  machine.flush();
  machine.files.save();
  machine.files.distrust();
  const std::string shell = wants_sh ? "" : sys::environment("SHELL").value_or("");
  const sys::Launch launch{
      .arguments = {shell.empty() ? "/bin/sh" : shell, "-c", command.substr(wants_sh ? 1 : 0)},
      .search_path = true,
      .environment = host_variables(machine.environment()),
      .input = input.descriptor(),
      .output = streams.output->descriptor(),
      .errors = streams.errors->descriptor()};
  const sys::Ending ending = sys::Process(launch).wait();
  machine.host_status = ending.signal != 0 ? -1 : ending.code;
}

}  // namespace

void run_host_command(Machine& machine, const std::string& command) {
  // The input of `cl < file` or `| cl` is its commands. Logins ask `stty` the window's size so.
  const Frame& frame = *machine.frame;
  run_in_shell(machine, command,
               *(frame.task == nullptr ? machine.outermost : frame.streams).input);
}

/// As in IRAF, the arguments are words for the shell, so that `ls *.fits` works.
void run_foreign(Invocation& call) {
  std::vector<std::string> words = call.words();
  words.insert(words.begin(), call.task.name);
  const std::string_view pattern = call.task.target == "$foreign"
                                       ? call.task.name
                                       : std::string_view(call.task.target).substr(1);
  std::string command;
  bool has_placed = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::string_view rest = pattern.substr(at);
    const bool is_file = rest.starts_with("$(") && rest.size() > 3 && rest[3] == ')';
    const char which = rest.front() == '$' && rest.size() > 1 ? rest[is_file ? 2 : 1] : '\0';
    if (which != '*' && !is_digit(which)) {
      command += pattern[rest.starts_with("\\$") ? ++at : at];
      continue;
    }
    const auto first = static_cast<std::size_t>(which == '*' ? 1 : which - '0');
    const std::size_t end = std::min(which == '*' ? words.size() : first + 1, words.size());
    std::vector<std::string> placed;
    for (std::size_t i = first; i < end; ++i)
      placed.push_back(is_file ? call.machine.environment().host_path(words[i]) : words[i]);
    command += join(placed, " ");
    has_placed = true;
    at += is_file ? 3 : 1;
  }
  if (!has_placed && words.size() > 1) command += ' ' + join(call.words(), " ");
  run_in_shell(call.machine, command, *call.machine.frame->streams.input);
}

std::span<const Builtin> system_builtins() {
  static constexpr std::array builtins{
      Builtin{"chdir", go_to_folder},
      Builtin{"cd", go_to_folder},
      Builtin{"back", go_back},
      Builtin{"sleep", sleep_seconds},
      Builtin{"edit", edit_files},
      Builtin{"stty", set_terminal},
      Builtin{"prcache", list_processes},
      Builtin{"flprcache", [](Invocation& call) { call.machine.processes.retire_idle(); }},
      Builtin{"gflush", [](Invocation& call) { call.machine.workstation.flush(); }},
      Builtin{"_allocate", refuse_tapes},
      Builtin{"_deallocate", refuse_tapes},
      Builtin{"_devstatus", refuse_tapes},
  };
  return builtins;
}

}  // namespace tae::cl
