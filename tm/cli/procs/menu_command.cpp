#include "system/signals.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/logon.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/prompt/command_mode.hpp"
#include "tm/screens/menu_mode.hpp"

namespace tae::cli {
namespace {

int open_menu(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    require_terminal("tae menu", "tae list shows the procs, and tae run runs one");
    sys::catch_interrupts();
    keep_history_on_file(session);
    log_on(session, LocalLogon::if_allowed);
    const bool is_free = !invocation.operands.empty() && !session.modes().menus_closed;
    select_menu(session, is_free ? invocation.operands.front() : "");
    if (run_menu_mode(session) == MenuExit::to_prompt) run_command_mode(session);
    log_off(session);
  });
}

}  // namespace

Command menu_command() {
  return {.name = "menu",
          .summary = "Find a proc in the menus, or by searching, and run it",
          .operands = "[MENU]",
          .min_operands = 0,
          .max_operands = 1,
          .run = open_menu};
}

}  // namespace tae::cli
