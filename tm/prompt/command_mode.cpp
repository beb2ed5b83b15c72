#include "tm/prompt/command_mode.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <optional>
#include <stdexcept>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/statements.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/completion/session_vocabulary.hpp"
#include "tm/prompt/history_file.hpp"
#include "tm/prompt/line_editor.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/screens/menu_mode.hpp"

namespace tae {
namespace {

/// The user at a terminal. While this lives, all the session's questions go through the editor.
class Keyboard {
 public:
  explicit Keyboard(Session& session) : session_(session), editor_(HistoryFile::kept_lines) {
    sys::catch_interrupts();
    sys::discard_signal(SIGQUIT);
    with_history([&] {
      history_.emplace(sys::state_folder());
      for (const std::string& line : history_->load()) editor_.remember(line);
    });
    session.console().set_line_reader([this](const std::string& prompt) { return read(prompt); });
    session.console().set_history_keeper([this](const std::string& line) { remember(line); });
    session.modes().attended = true;
  }
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;
  ~Keyboard() {
    session_.console().set_line_reader({});
    session_.console().set_history_keeper({});
    session_.modes().attended = false;
  }

  /// Says that the next line is part of a command, after the lines `earlier`.
  void expect_command(std::string earlier) { command_start_ = std::move(earlier); }
  /// Whether it was Ctrl-C, rather than Ctrl-D, that gave no line.
  [[nodiscard]] bool was_interrupted() const { return interrupted_; }

 private:
  std::optional<std::string> read(const std::string& prompt) {
    const auto earlier = std::exchange(command_start_, std::nullopt);
    LineEditor::Completer completer;
    if (earlier) completer = [&](std::string_view line) { return complete(*earlier, line); };
    editor_.allow_recall(!session_.globals()["$LASTCMD"].value().is_null());
    auto [kind, line] = editor_.read(prompt, completer);
    session_.library().distrust();
    interrupted_ = kind == LineEditor::Input::Kind::interrupted;
    if (kind != LineEditor::Input::Kind::line) return std::nullopt;
    if (earlier) remember(line);
    return std::move(line);
  }

  Completions complete(const std::string& earlier, std::string_view line) {
    SessionVocabulary vocabulary(session_);
    Completions found = complete_line(earlier + std::string(line), vocabulary);
    if (found.start < earlier.size()) return {};
    found.start -= earlier.size();
    return found;
  }

  void remember(const std::string& line) {
    if (trim(line).empty()) return;
    editor_.remember(line);
    if (history_) with_history([&] { history_->append(line); });
  }

  /// A session is worth more than its history.
  void with_history(const std::function<void()>& action) {
    try {
      action();
    } catch (const std::exception& fault) {
      history_.reset();
      session_.console().message(
          printable(fmt::format("tae: typed commands will not be kept: {}", fault.what())));
    }
  }

  Session& session_;
  LineEditor editor_;
  std::optional<HistoryFile> history_;
  std::optional<std::string> command_start_;
  bool interrupted_ = false;
};

/// Nothing at the end of input. `keyboard` is null without a terminal.
std::optional<Statement> read_command(Session& session, Keyboard* keyboard) {
  StatementBuilder builder;
  std::string earlier;
  while (true) {
    const bool scripted = session.console().has_script();
    const bool typed = keyboard != nullptr && !scripted;
    const std::string prompt =
        session.globals().text("$PROMPT") + (builder.is_continued() ? '+' : '>');
    const bool is_shown = typed || scripted || session.conventions().original_dialogue;
    if (typed) keyboard->expect_command(earlier);
    if (const auto line = session.ask(is_shown ? prompt : "")) {
      if (auto statement = builder.add(*line, 1)) return statement;
      if (builder.is_continued())
        earlier += StatementReader(*line).next().value_or(Statement{}).text + ' ';
    } else if (typed && keyboard->was_interrupted()) {
      builder = {};
      earlier.clear();
    } else {
      return builder.finish();
    }
  }
}

void note_last_command(Session& session, std::string_view command) {
  Variable& recent = session.globals()["$LASTCMD"];
  if (recent.value().is_null()) return;  // That turns it off.
  std::vector<std::string> commands = recent.value().strings();
  commands.emplace(commands.begin(), trim(command));
  if (std::ssize(commands) > recent.declaration().max_count) commands.pop_back();
  recent.store(Value::of_strings(commands));
}

}  // namespace

void run_command_mode(Session& session) {
  std::optional<Keyboard> keyboard;
  if (sys::is_terminal(STDIN_FILENO)) keyboard.emplace(session);
  if (keyboard && sys::is_terminal(STDOUT_FILENO) && !session.conventions().original_dialogue &&
      !session.modes().menus)
    session.console().print("tae " TAE_VERSION
                            ". Type help, menu or a proc's name; Tab completes, and quit leaves.");
  while (true) {
    if (session.modes().menus) run_menu_mode(session);
    const auto command = read_command(session, keyboard ? &*keyboard : nullptr);
    if (!command) break;
    note_last_command(session, command->text);
    session.execute(command->text);
    session.explain_failure();
    session.attempt([&] { jobs::announce(session); });
  }
  if (!keyboard) return;
  jobs::abort_children(session);
  session.reset_status();
}

}  // namespace tae
