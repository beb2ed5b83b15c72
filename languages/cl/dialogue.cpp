#include "languages/cl/dialogue.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "languages/cl/builtin.hpp"
#include "languages/cl/parser.hpp"
#include "system/environment.hpp"

namespace tae::cl {
namespace {

/// What IRAF's usual `login.cl` gives.
constexpr std::string_view usual_login = R"(
showtype = yes
task $awk $cat $cp $date $df $diff $du $find $grep $less $ls $make $man $mv $ps $pwd = "$foreign"
task $sed $sh $top $vi $emacs $wc = "$foreign"
if (deftask ("plot")) { plot; dataio; tv };
keep
)";

class TypedCommands {
 public:
  TypedCommands(Machine& machine, const Interpreter::Dialogue& dialogue)
      : machine_(machine), dialogue_(dialogue) {}

  [[noreturn]] void run() {
    if (dialogue_.has_terminal) attempt([&] { run_commands(machine_, "login", usual_login); });
    for (const std::string& file : dialogue_.login_files)
      attempt([&] { run_commands(machine_, file, read_source(file)); });
    machine_.frame->is_typed = true;
    for (bool goes_on = true; goes_on;) attempt([&] { goes_on = run_next(); });
    throw Logout{has_failed_ && !dialogue_.has_terminal ? 1 : 0};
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
      throw Logout{logout.status == 0 && has_failed_ && !dialogue_.has_terminal ? 1
                                                                                : logout.status};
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

  std::optional<std::string> read_line() {
    machine_.flush();
    if (!dialogue_.has_terminal) return dialogue_.read("");
    if (const auto columns = sys::terminal_columns(STDOUT_FILENO))
      machine_.environment().reset("ttyncols", std::to_string(*columns));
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
    if (machine_.variables.find("keeplog")->value.number == 0) return;
    const std::string log =
        machine_.environment().host_path(machine_.variables.find("logfile")->value.text);
    sys::write_all(sys::open_for_writing(log, true).get(), line + '\n');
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
  bool has_failed_ = false;
  bool has_ended_ = false;
};

}  // namespace

void run_dialogue(Machine& machine, const Interpreter::Dialogue& dialogue) {
  TypedCommands(machine, dialogue).run();
}

}  // namespace tae::cl
