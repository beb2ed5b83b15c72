// Commands that hand over to the operating system: USH, EXEC, DELETE-FILES and SLEEP.

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <thread>

#include "globals/binding.hpp"
#include "pdf-parser/attributes.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"
#include "tm/commands/commands.hpp"
#include "tm/programs/run_process.hpp"
#include "tm/programs/tools.hpp"
#include "tm/reuse/steps.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

void run_exec(Session& session, std::string_view rest) {
  if (!has_command_qualifiers(rest, 0)) return run_program(session, rest, {});
  std::vector<Variable> given = declare_variables("(STDOUT,INTO) string 1 \"\"");
  try {
    bind_arguments(given, parse_call(rest, 0).qualifiers, session.caller(session.frame()));
  } catch (const Error& fault) {
    throw Error(fault.key(), "EXEC: " + fault.text());
  }
  if (!given[0].is_default() && !given[1].is_default())
    throw Error("TAE-BADPAR", "EXEC takes STDOUT or INTO, not both");
  run_program(session, rest.substr(qualifiers_end(rest, 0)),
              {given[0].value().string(), given[1].value().string()});
}

/// As a shell would run it: a word with `*` or `?` stands for the files that it matches.
void list_files(Session& session, std::string_view rest) {
  sys::Launch launch;
  for (const std::string& word : exec_arguments(session.frame(), "ls " + std::string(rest))) {
    const std::vector<std::string> files = word.find_first_of("*?") != std::string::npos
                                               ? sys::matching_files(sys::expand_home(word))
                                               : std::vector<std::string>{};
    if (files.empty()) launch.arguments.push_back(sys::expand_home(word));
    for (const std::string& file : files)
      launch.arguments.push_back(file.starts_with('-') ? "./" + file : file);
  }
  run_words(session, std::move(launch));
}

/// The command of the same name that `tae` has for the shell, with this session's libraries.
void run_own_command(Session& session, std::string_view rest) {
  sys::note_unrepeatable("ran a command of tae's own");
  sys::Launch launch{.arguments = {sys::executable_path()}};
  for (const std::string& folder : session.library().added_folders())
    launch.arguments.insert(launch.arguments.end(), {"-L", folder});
  const std::string line =
      lower(tcl_frame(session).command->intrinsic->name) + ' ' + std::string(rest);
  for (const std::string& word : exec_arguments(session.frame(), line)) {
    const bool is_quoted = word.size() > 1 && word.starts_with('\'') && word.ends_with('\'');
    launch.arguments.push_back(is_quoted ? word.substr(1, word.size() - 2) : word);
  }
  run_words(session, std::move(launch));
}

void change_folder(Session& session, std::string_view rest) {
  const std::vector<std::string> words = exec_arguments(session.frame(), "cd " + std::string(rest));
  const std::string folder =
      sys::expand_path(words.size() > 1 ? join(std::span(words).subspan(1), " ") : "~");
  if (::chdir(folder.c_str()) != 0) sys::throw_errno(folder);
  ::setenv("PWD", sys::current_folder().c_str(), 1);
}

void show_folder(Session& session, std::string_view /*rest*/) {
  session.console().print(printable(sys::current_folder()));
}

void check_host_is_allowed(Session& session, std::string_view command) {
  if (!session.modes().host_commands)
    throw Error("TAE-DISHOST", fmt::format("{} is forbidden since DISABLE-HOST", command));
}

void delete_files(Invocation& call) {
  if (call.session.globals().is_on(Switch::syntax_check)) return;
  check_host_is_allowed(call.session, "DELETE-FILES");
  call.session.library().distrust();
  for (const std::string& path : call.texts("FILE")) {
    sys::note_use(sys::Use::replace, path);
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) sys::throw_errno(path);
  }
}

/// Its operand is the rest of the line.
template <void (*Run)(Session&, std::string_view)>
class HostCommand final : public Command {
 public:
  explicit HostCommand(const CommandSource& source)
      : name_(source.intrinsic->name), rest_(source.text.substr(source.head.end)) {
    source.compilation.is_fillable = false;
  }

  Flow run(Session& session, TclFrame& /*frame*/) override {
    if (session.globals().is_on(Switch::syntax_check)) return Flow::next;
    check_host_is_allowed(session, name_);
    session.reset_status();
    session.console().flush();
    session.library().distrust();
    Run(session, rest_);
    return Flow::check;
  }

 private:
  std::string_view name_;
  std::string rest_;
};

template <void (*Run)(Session&, std::string_view)>
constexpr Intrinsic typed(std::string_view name) {
  return {.name = name, .traits = added | for_typing, .compiler = make_command<HostCommand<Run>>};
}

void sleep_for_seconds(Invocation& call) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::duration<double> between_checks{0.05};
  call.session.console().flush();
  call.session.library().distrust();
  if (call.session.modes().reuses) reuse::steps_of(call.session).distrust();
  const auto end = Clock::now() + std::chrono::duration<double>(call.value("SECONDS").real());
  while (Clock::now() < end) {
    std::this_thread::sleep_for(
        std::min<std::chrono::duration<double>>(end - Clock::now(), between_checks));
    if (sys::interrupt_pending()) call.session.handle_interrupt();
  }
}

}  // namespace

std::span<const Intrinsic> host_commands() {
  static constexpr std::array commands{
      Intrinsic{.name = "USH", .compiler = make_command<HostCommand<run_shell_command>>},
      Intrinsic{.name = "EXEC", .traits = added, .compiler = make_command<HostCommand<run_exec>>},
      Intrinsic{
          .name = "VIEW", .traits = added, .compiler = make_command<HostCommand<run_own_command>>},
      typed<change_folder>("CD"),
      typed<show_folder>("PWD"),
      typed<list_files>("LS"),
      typed<run_own_command>("JOBS"),
      typed<run_own_command>("HISTORY"),
      typed<run_own_command>("SWEEP"),
      Intrinsic{"QUIT", "", anywhere, added | for_typing, "",
                [](Invocation& call) { call.session.execute("EXIT"); }},
      Intrinsic{"DELEte", "FILES", anywhere, 0, "FILE string 0:*", delete_files},
      Intrinsic{"SLEEP", "", anywhere, 0, "SECONDS real 1 1 0:1e9", sleep_for_seconds},
  };
  return commands;
}

}  // namespace tae
