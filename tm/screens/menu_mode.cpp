#include "tm/screens/menu_mode.hpp"

#include "globals/temporarily.hpp"
#include "system/environment.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/screens/session_jobs.hpp"
#include "tutor/jobs/jobs_screen.hpp"
#include "tutor/menu/menu_dialogue.hpp"
#include "tutor/menu/menu_screen.hpp"

namespace tae {
namespace {

std::string menu_folder() { return sys::environment("TAEMENU").value_or(""); }

class MenuMode {
 public:
  explicit MenuMode(Session& session)
      : session_(session), host_(session), menus_(host_, menu_folder()) {}

  MenuExit run() {
    Modes& modes = session_.modes();
    menus_.resume();
    tutor::MenuScreen screen(menus_);
    while (modes.menus) {
      if (modes.menus_closed) menus_.close();
      const bool on_screen = host_.has_screen() && session_.globals().text("$TUTOR") == "SCREEN";
      if (on_screen) host_.terminal().run(screen);
      const tutor::MenuRequest request = on_screen ? screen.take_request() : ask_by_lines(menus_);
      if (request.action == Action::command_mode) break;
      if (request.action == Action::quit) return MenuExit::left;
      try {
        if (carry_out(request, on_screen) && on_screen && modes.menus) pause();
        menus_.resume();
        screen.refresh();
      } catch (const Error& fault) {
        on_screen ? screen.show_fault(fault) : host_.report(fault);
      }
    }
    return MenuExit::to_prompt;
  }

 private:
  using Action = tutor::MenuRequest::Action;

  /// Returns whether there may be output to read.
  bool carry_out(const tutor::MenuRequest& request, bool on_screen) {
    if (request.action == Action::jobs) {
      on_screen ? watch_jobs(session_) : print_jobs();
      return false;
    }
    if (request.action == Action::help)
      return !host_.execute(request.text == "?" ? "HELP-MESSAGE" : "HELP " + request.text);
    if (request.action == Action::execute) {
      host_.execute(request.text);
      return true;
    }
    const bool ran = host_.tutor(request.text);
    if (ran) session_.explain_failure();
    return ran;
  }

  void print_jobs() {
    SessionJobs jobs(session_);
    for (const std::string& line : tutor::job_lines(jobs)) host_.print(line);
  }

  void pause() {
    session_.console().flush();
    if (!menus_.has_option("NO_PRESS_FOR_MENU"))
      host_.terminal().pause("Press any key to go back to the menu");
  }

  Session& session_;
  SessionHost host_;
  tutor::Menus menus_;
};

}  // namespace

void select_menu(Session& session, const std::string& name) {
  SessionHost host(session);
  tutor::Menus menus(host, menu_folder());
  name.empty() ? menus.resume() : menus.start_at(name);
  session.modes().menus = true;
}

MenuExit run_menu_mode(Session& session) {
  Modes& modes = session.modes();
  MenuExit exit = MenuExit::left;
  {
    const Temporarily shown(modes.menus_shown, true);
    session.attempt([&] {
      exit = MenuMode(session).run();
      session.reset_status();
    });
  }
  modes.menus = false;
  // Neither a fault nor the end of input may open a closed menu.
  if (modes.menus_closed && exit == MenuExit::left) session.execute("LOGOFF");
  return exit;
}

}  // namespace tae
