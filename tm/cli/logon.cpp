#include "tm/cli/logon.hpp"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/cli/trust.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"

namespace tae::cli {
namespace {

/// The logon procs that the search would find in the current folder, under whatever name.
std::vector<std::string> local_logon_files(Session& session) {
  std::vector<std::string> files;
  for (const Library::Entry& entry : session.library().list()) {
    if (!equal_folded(entry.name, "slogon") && !equal_folded(entry.name, "ulogon")) continue;
    const std::string file(base_name(entry.path));
    if (sys::stamp_of(file) == sys::stamp_of(entry.path)) files.push_back(file);
  }
  return files;
}

void run_if_present(Session& session, const std::string& proc) {
  // What such a proc sets up must be done each time. It may itself turn reuse on.
  const bool reused = std::exchange(session.modes().reuses, false);
  session.attempt([&] {
    if (session.library().find_pdf(proc) != nullptr) call_proc(session, proc, "", {});
  });
  session.explain_failure();
  session.modes().reuses |= reused;
}

/// The folder is hidden rather than two names skipped, because a site's `slogon` calls other procs.
void log_on_without_current_folder(Session& session) {
  if (const auto skipped = local_logon_files(session); !skipped.empty()) {
    session.console().message(
        fmt::format("tae: skipped {} in this folder; if you trust it, run `tae allow` here",
                    join(skipped, " and ")));
  }
  Variable& user_library = session.globals()["$USERLIB"];
  const Value usual = user_library.value();
  const std::string folder = session.globals().text("$USERLIB");
  const bool hidden = folder == "." || folder == "./" || folder == sys::current_folder();
  if (hidden) user_library.store(Value::null());
  if (local_logon_files(session).empty()) run_if_present(session, "slogon");
  if (hidden && user_library.value().is_null()) user_library.store(usual);
}

}  // namespace

void log_on(Session& session, LocalLogon local) {
  const Temporarily unrecorded(session.modes().records_runs, false);
  bool trusted = local == LocalLogon::always;
  session.modes().trusts_folder = trusted;
  if (!trusted) session.attempt([&] { trusted = is_trusted(sys::current_folder()); });
  if (trusted) {
    run_if_present(session, "slogon");
  } else {
    log_on_without_current_folder(session);
  }
  session.reset_status();
}

void log_off(Session& session) {
  const bool failed = session.sfi() <= 0;
  session.modes().logging_off = true;
  run_if_present(session, "slogoff");
  throw SessionEnd{failed ? 1 : 0};
}

}  // namespace tae::cli
