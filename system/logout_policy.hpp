#pragma once

#include <string>

namespace tae::sys {

/// Whether systemd's settings in that folder end this user's processes at logout. Where they are
/// silent, the answer is no, as it is on the common distributions.
bool logout_ends_processes(const std::string& settings = "/etc/systemd");

}  // namespace tae::sys
