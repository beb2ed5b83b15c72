#include "system/logout_policy.hpp"

#include <fstream>
#include <map>
#include <sstream>
#include <vector>

#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae::sys {

bool logout_ends_processes(const std::string& settings) {
  std::vector<std::string> files{settings + "/logind.conf"};
  const std::string additions = settings + "/logind.conf.d/";
  for (const std::string& name : list_folder(additions)) {
    if (name.ends_with(".conf")) files.push_back(additions + name);
  }
  std::map<std::string, std::string> values;
  for (const std::string& path : files) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
      const std::size_t equals = line.find('=');
      if (equals == std::string::npos) continue;
      std::string key;
      std::istringstream(line.substr(0, equals)) >> key;
      values[key] = ' ' + line.substr(equals + 1) + ' ';
    }
  }
  const auto names = [&](const char* key, const std::string& word) {
    return values[key].find(' ' + word + ' ') != std::string::npos;
  };
  const std::string user = environment("USER").value_or("?");
  if (names("KillExcludeUsers", user)) return false;
  if (values["KillOnlyUsers"].find_first_not_of(' ') != std::string::npos)
    return names("KillOnlyUsers", user);
  return names("KillUserProcesses", "yes") || names("KillUserProcesses", "true") ||
         names("KillUserProcesses", "on") || names("KillUserProcesses", "1");
}

}  // namespace tae::sys
