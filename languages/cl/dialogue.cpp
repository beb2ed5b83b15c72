#include "languages/cl/dialogue.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <optional>
#include <string>
#include <utility>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "languages/cl/login.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/machine/command_log.hpp"
#include "languages/cl/syntax/parser.hpp"

namespace tae::cl {
namespace {

class TypedCommands {
 public:
  TypedCommands(Machine& machine, const Interpreter::Dialogue& dialogue)
      : machine_(machine), dialogue_(dialogue) {}

  [[noreturn]] void run() {
    machine_.has_dialogue = true;
    const std::string skipped = skipped_login(dialogue_);
    attempt([&] { log_in(machine_, dialogue_); });
    // Only now, since a login may clear the screen.
    if (!skipped.empty())
      machine_.warn(fmt::format(
          "tae: skipped {} in this folder; if you trust it, run `tae allow` here", skipped));
    machine_.frame->is_typed = true;
    while (!status_) {
      attempt([&] {
        if (!run_next()) status_ = 0;
      });
      // Afterwards, so that the log begins with the command that turns it on.
      if (!last_line_.empty())
        attempt([&] { add_to_log(machine_, std::exchange(last_line_, {})); });
    }
    machine_.frame->is_typed = false;
    attempt([&] { log_out(machine_); });
    attempt([&] { end_log(machine_); });
    throw Logout{status_ == 0 && has_failed_ && !dialogue_.has_terminal ? 1 : *status_};
  }

 private:
  void attempt(const std::function<void()>& action) {
    const auto report = [&](const Error& fault) {
      machine_.flush();
      dialogue_.report(fault);
      has_failed_ = true;
    };
    try {
      action();
      machine_.files.save();
    } catch (const Logout& logout) {
      status_ = status_.value_or(logout.status);
    } catch (const Failure& failure) {
      report({failure.key, failure.text});
    } catch (const TaskError& error) {
      report({"CL-ERROR", error.text});
    } catch (const Error& fault) {
      report({fault.key(), dialogue_.has_terminal
                               ? fault.text()
                               : fmt::format("line {}: {}", machine_.frame->line, fault.text())});
    } catch (const std::system_error& fault) {
      report({"CL-FILE", fault.what()});
    }
  }

  /// What `stty` has set lasts until the window changes.
  void follow_window() {
    winsize now{};
    if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &now) != 0) return;
    const winsize before = std::exchange(window_, now);
    if (now.ws_col != 0 && now.ws_col != before.ws_col)
      machine_.environment().reset("ttyncols", std::to_string(now.ws_col));
    if (now.ws_row != 0 && now.ws_row != before.ws_row)
      machine_.environment().reset("ttynlines", std::to_string(now.ws_row));
  }

  std::optional<std::string> read_line() {
    machine_.flush();
    if (!dialogue_.has_terminal) return dialogue_.read("");
    follow_window();
    const std::string& package = machine_.dictionary.current().name;
    const std::string prompt =
        parser_.is_continued() ? ">>> " : (package == "clpackage" ? "cl" : package) + "> ";
    try {
      return dialogue_.read(prompt);
    } catch (const Error&) {
      parser_.finish();
      return "";
    }
  }

  /// `^` is the last command, `^3` the third, `^-2` the one before last, and `^im` the last to
  /// start so.
  std::string recalled(std::string_view wanted) const {
    const std::vector<std::string>& history = machine_.history;
    const auto number = wanted.empty() || wanted == "^" ? -1 : parse_integer(wanted);
    for (auto index = std::ssize(history); index > 0; --index) {
      const std::string& line = history[static_cast<std::size_t>(index) - 1];
      if (number ? *number == index || *number == index - 1 - std::ssize(history)
                 : line.starts_with(wanted))
        return line;
    }
    throw Error("CL-NOTASK", fmt::format("no earlier command fits ^{}", wanted));
  }

  void remember(const std::string& line) {
    if (trim(line).empty()) return;
    machine_.history.push_back(line);
    last_line_ = line;
  }

  bool run_next() {
    if (!parser_.is_continued()) report_jobs(machine_);
    std::optional<std::string> line = has_ended_ ? std::nullopt : read_line();
    if (!line && std::exchange(has_ended_, true)) return false;
    if (line && line->starts_with('^')) {
      line = recalled(trim(std::string_view(*line).substr(1)));
      if (dialogue_.has_terminal) machine_.print(printable(*line) + '\n');
    }
    if (line) remember(*line);
    const std::optional<Script> script = line ? parser_.add(*line) : parser_.finish();
    if (!script) return true;
    machine_.files.distrust();
    const Package* const before = &machine_.dictionary.current();
    const Flow flow = run_script(machine_, *script);
    const Package& now = machine_.dictionary.current();
    if (dialogue_.has_terminal && &now != before &&
        machine_.variables.find("menus")->value.number != 0)
      print_menu(machine_, now);
    return flow != Flow::leave_task;
  }

  Machine& machine_;
  const Interpreter::Dialogue& dialogue_;
  LineParser parser_;
  std::string last_line_;  ///< Until it is logged.
  winsize window_{};
  std::optional<int> status_;  ///< Set when the dialogue is over.
  bool has_failed_ = false;
  bool has_ended_ = false;
};

}  // namespace

void run_dialogue(Machine& machine, const Interpreter::Dialogue& dialogue) {
  TypedCommands(machine, dialogue).run();
}

}  // namespace tae::cl
