#pragma once

#include <cstdint>
#include <string>

#include "tm/session/session.hpp"

namespace tae {

/// Asks for menu mode, at that menu or with no name at the current one. Throws if it is not there.
void select_menu(Session& session, const std::string& name);

enum class MenuExit : std::uint8_t { to_prompt, left };

/// Shows menus, and does what the user chooses, for as long as menu mode is on.
MenuExit run_menu_mode(Session& session);

}  // namespace tae
