#include "tm/cli/monitor.hpp"

#include <utility>

#include "globals/text.hpp"
#include "system/environment.hpp"

namespace tae::cli {
namespace {

/// `PREFIX/share/tae/procs` for `PREFIX/bin/tae`, so that a build can be moved.
std::string stock_library() {
  const std::string program = sys::executable_path();
  const std::string_view bin = std::string_view(program).substr(0, program.rfind('/'));
  return std::string(folder_of(bin)) + "share/tae/procs";
}

}  // namespace

Settings settings_for(const Invocation& invocation) {
  Settings settings{.libraries = invocation.values("-L"), .stock_library = stock_library()};
  for (std::string& folder : split(sys::environment("TAE_PATH").value_or(""), ':')) {
    if (!folder.empty()) settings.libraries.push_back(std::move(folder));
  }
  return settings;
}

int with_session(Settings settings, const std::function<void(Session&)>& work) {
  Session session(std::move(settings));
  try {
    session.attempt([&] { work(session); });
  } catch (const SessionEnd& end) {
    session.console().flush();
    if (end.status == exit_success) return exit_success;
    if (session.sfi() > 0) session.set_status(-1, session.skey());
  }
  session.explain_failure();
  return session.sfi() > 0 ? exit_success : exit_failure;
}

}  // namespace tae::cli
