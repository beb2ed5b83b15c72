#include "tutor/screen/own_data.hpp"

#include <cstdlib>

#include "system/environment.hpp"

namespace tae::tutor {

bool load_own_data(const char* variable, const std::string& folder,
                   const std::function<bool()>& load) {
  const std::optional<std::string> users = sys::environment(variable);
  ::setenv(variable, (sys::installation_prefix() + "/share/tae/" + folder).c_str(), 1);
  const bool is_loaded = load();
  users ? ::setenv(variable, users->c_str(), 1) : ::unsetenv(variable);
  return is_loaded;
}

}  // namespace tae::tutor
