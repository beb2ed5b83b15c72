#include "tm/jobs/submitter.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process_tree.hpp"

namespace tae::jobs {

namespace {

/// The file holds this and then each `NAME=value`, with a zero byte between them.
constexpr std::string_view environment_heading = "tae environment 1";

bool belongs_to_login(std::string_view name) {
  static constexpr std::array<std::string_view, 5> names{"KRB5CCNAME", "SSH_AUTH_SOCK", "DISPLAY",
                                                         "XAUTHORITY", "SLURM_JWT"};
  return std::ranges::count(names, name) > 0;
}

}  // namespace

void save_environment(const std::string& path) {
  std::string text(environment_heading);
  for (const std::string& name : sys::environment_names()) {
    if (!belongs_to_login(name)) text += '\0' + name + '=' + sys::environment(name).value_or("");
  }
  sys::write_file(path, text, 0600);
}

void adopt_environment(const std::string& path) {
  if (sys::stamp_of(path).value_or(sys::FileStamp{}).size == 0) return;
  const std::vector<std::string> entries = split(sys::read_file(path, limits::file_bytes), '\0');
  if (entries.front() != environment_heading)
    throw Error("TAE-BADJOBFILE", path + " is damaged, or a later release of tae wrote it");
  for (const std::string& name : sys::environment_names()) {
    if (!belongs_to_login(name)) ::unsetenv(name.c_str());
  }
  for (const std::string& entry : entries) {
    if (const std::size_t equals = entry.find('='); equals != std::string::npos)
      ::setenv(entry.substr(0, equals).c_str(), entry.substr(equals + 1).c_str(), 1);
  }
}

void uninterrupted(const std::function<void()>& work) {
  const std::string fault =
      sys::run_apart([&]() -> std::string {
        try {
          work();
          return "";
        } catch (const Error& error) {
          return error.key() + ' ' + error.text();
        } catch (const std::exception& error) {
          return std::string("TAE-JOBWRT the job cannot be started: ") + error.what();
        }
      }).value_or("");
  // If the process was killed, the job's record tells how far it got.
  if (fault.empty()) return;
  throw Error(fault.substr(0, fault.find(' ')), fault.substr(fault.find(' ') + 1));
}

}  // namespace tae::jobs
