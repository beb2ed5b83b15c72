#include <unistd.h>

#include <csignal>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/cli/trust.hpp"
#include "tm/languages/languages.hpp"
#include "tm/prompt/history_file.hpp"
#include "tm/prompt/line_editor.hpp"

namespace tae::cli {
namespace {

int converse_in_cl(Session& session) {
  cl::Interpreter& interpreter = session.state<Languages>().cl();
  cl::Interpreter::Dialogue dialogue{
      .read = [&](const std::string& prompt) { return session.state<Languages>().ask(prompt); },
      .report = [&](const Error& fault) { session.show_message(fault.key(), fault.text()); },
      .trusts_folder = is_trusted(sys::current_folder()),
      .has_terminal = sys::is_terminal(STDIN_FILENO)};
  if (!dialogue.has_terminal) return interpreter.converse(dialogue);

  sys::catch_interrupts();
  sys::discard_signal(SIGQUIT);
  LineEditor editor(HistoryFile::kept_lines);
  const HistoryFile history(sys::state_folder(), "typed-cl");
  for (const std::string& line : history.load()) editor.remember(line);
  const auto read = [&](const std::string& prompt,
                        const LineEditor::Completer& completer) -> std::optional<std::string> {
    auto [kind, line] = editor.read(prompt, completer);
    if (kind == LineEditor::Input::Kind::interrupted) throw Error("CL-INTERRUPT", "interrupted");
    return kind == LineEditor::Input::Kind::line ? std::optional(std::move(line)) : std::nullopt;
  };
  session.console().set_line_reader([&](const std::string& prompt) { return read(prompt, {}); });
  dialogue.read = [&](const std::string& prompt) {
    sys::take_interrupt();
    auto line = read(prompt, [&](std::string_view start) {
      return complete_cl_line(
          start, [&](const std::string& task) { return interpreter.words_after(task); });
    });
    if (line && !trim(*line).empty()) {
      editor.remember(*line);
      history.append(*line);
    }
    return line;
  };
  const int status = interpreter.converse(dialogue);
  session.console().set_line_reader({});
  return status;
}

int run_cl(const Invocation& invocation) {
  int status = exit_success;
  const int outcome = with_session(settings_for(invocation), [&](Session& session) {
    const auto file = invocation.value("-f");
    status = file ? session.state<Languages>().cl().run_file(*file) : converse_in_cl(session);
    session.reset_status();
  });
  return outcome != exit_success ? outcome : status;
}

}  // namespace

Command cl_command() {
  return {.name = "cl",
          .summary = "Run IRAF's command language, from a file or as it is typed",
          .flags = {{"-f", "FILE", "Run this script and end", "--file"}},
          .run = run_cl};
}

}  // namespace tae::cli
