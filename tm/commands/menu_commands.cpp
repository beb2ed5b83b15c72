// MENU and COMMAND. In a proc they take effect when it has ended, so a logon proc can use them.

#include <array>

#include "tm/commands/commands.hpp"
#include "tm/screens/menu_mode.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

void enter_menu_mode(Invocation& call) {
  Session& session = call.session;
  if (session.globals().text("$RUNTYPE") != "INTERACTIVE")
    throw Error("TAE-NOTBATCHCMD", "a job has no user to choose from a menu");
  select_menu(session, call.text("NAME"));
  if (call.intrinsic.subcommand == "CLOSED") session.modes().menus_closed = true;
  if (&call.frame == &session.top_frame() && !session.modes().menus_shown) run_menu_mode(session);
}

void leave_menu_mode(Invocation& call) { call.session.modes().menus = false; }

}  // namespace

std::span<const Intrinsic> menu_commands() {
  static constexpr std::array commands{
      Intrinsic{"Menu", "OPEN", anywhere, by_default, "NAME string 0:1 --", enter_menu_mode},
      Intrinsic{"Menu", "CLOSED", anywhere, 0, "NAME string 0:1 --", enter_menu_mode},
      Intrinsic{"COMMAND", "", anywhere, 0, "", leave_menu_mode},
  };
  return commands;
}

}  // namespace tae
