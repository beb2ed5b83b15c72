#pragma once

#include "tutor/menu/menus.hpp"

namespace tae::tutor {

/// Menus in plain lines, for dumb terminals, scripts and screen readers. Asks until there is a
/// request for the caller; the end of input is one to quit.
MenuRequest ask_by_lines(Menus& menus);

}  // namespace tae::tutor
