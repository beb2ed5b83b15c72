#include "tm/cli/sessions.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/prompt/history_file.hpp"
#include "tm/reuse/steps.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae::cli {

std::vector<Flag> with_reuse_flags(std::vector<Flag> others) {
  others.push_back({"--reuse", "", "Skip each step whose inputs and outputs are as they were"});
  others.push_back({"--explain", "", "The same, and say why each step that runs does so"});
  return others;
}

Settings settings_for(const Invocation& invocation) {
  // Jobs, their retries and a sweep's rows all take it from the environment.
  if (invocation.has("--reuse") || invocation.has("--explain"))
    ::setenv("TAE_REUSE", invocation.has("--explain") ? "explain" : "on", 1);
  Settings settings{.libraries = invocation.values("-L"),
                    .stock_library = sys::installation_prefix() + "/share/tae/procs"};
  for (std::string& folder : split(sys::environment("TAE_PATH").value_or(""), ':')) {
    if (!folder.empty()) settings.libraries.push_back(std::move(folder));
  }
  settings.conventions.original_rules =
      invocation.has("--original") || sys::environment_switch("TAE_ORIGINAL", false);
  return settings;
}

void require_terminal(std::string_view command, std::string_view instead) {
  if (!tutor::Terminal::is_present())
    throw Error("TAE-NOTTY", fmt::format("{} needs a terminal; {}", command, instead));
}

void keep_history_on_file(Session& session) {
  session.console().set_history_keeper([&session](const std::string& line) {
    try {
      HistoryFile(sys::state_folder()).append(line);
    } catch (const std::exception& fault) {
      session.console().message(
          printable(fmt::format("tae: the command will not be kept: {}", fault.what())));
    }
  });
}

int with_session(Settings settings, const std::function<void(Session&)>& work,
                 const std::function<void(Session&)>& afterwards) {
  Session session(monitor_assembly(), std::move(settings));
  session.modes().records_runs = true;
  session.modes().reuses = reuse::is_asked_for();
  try {
    session.attempt([&] { work(session); });
  } catch (const SessionEnd& end) {
    session.console().flush();
    if ((end.status == exit_success) != (session.sfi() > 0))
      session.set_status(end.status == exit_success ? 1 : -1, session.skey());
  }
  session.explain_failure();
  if (afterwards) afterwards(session);
  return session.sfi() > 0 ? exit_success : exit_failure;
}

}  // namespace tae::cli
