#pragma once

#include <functional>
#include <string>

namespace tae::tutor {

/// Calls `load` while the environment variable names that folder of ours, under `share/tae`.
bool load_own_data(const char* variable, const std::string& folder,
                   const std::function<bool()>& load);

}  // namespace tae::tutor
