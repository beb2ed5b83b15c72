#include <optional>
#include <utility>

#include "globals/text.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/procs/proc_lookup.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/completion/session_vocabulary.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/tcl/script.hpp"
#include "tutor/help/page.hpp"

namespace tae::cli {
namespace {

std::string title_of(SessionHost& host, const ProcFile& script) {
  const std::string& path = script.path();
  std::string title = parse_help_title(script.text(), tutor::help_context(host, path));
  if (!title.empty()) return title;
  // Only the declarations can say whether the help is in another file.
  const auto interface =
      SessionVocabulary(host.session()).interface_of(std::string(base_name(path)), "");
  if (!interface || interface->help_file.empty() || interface->help_file == path) return "";
  const std::string& file = interface->help_file;
  return parse_help_title(host.session().library().read_text(file, "TAE-HLPOPEN"),
                          tutor::help_context(host, file));
}

/// Nothing for what only looks like a proc, such as an Adobe document.
std::optional<ListedProc> listed_proc(SessionHost& host, const Library::Entry& entry) {
  Session& session = host.session();
  try {
    const ProcFile* const script = session.library().find(std::string(base_name(entry.path)));
    if (script == nullptr) return std::nullopt;
    return ListedProc{entry.name, script->path(), title_of(host, *script)};
  } catch (const Error& error) {
    session.console().message(printable("tae: " + error.text()));
    return ListedProc{entry.name, entry.path, ""};
  }
}

std::string listing_text(const std::vector<ListedProc>& procs) {
  std::vector<Row> rows;
  for (const ListedProc& proc : procs) rows.push_back({proc.name, shortened(proc.title, 100)});
  return two_columns(rows, "");
}

int list_procs(const Invocation& invocation) {
  const std::string word = invocation.operands.empty() ? "" : lower(invocation.operands.front());
  return with_session(settings_for(invocation), [&](Session& session) {
    SessionHost host(session);
    std::vector<ListedProc> procs;
    for (const Library::Entry& entry : session.library().list()) {
      auto proc = listed_proc(host, entry);
      if (proc && lower(proc->name + '\n' + proc->title).find(word) != std::string::npos) {
        procs.push_back(std::move(*proc));
      }
    }
    print(invocation.has("--json") ? listing_json(procs) : listing_text(procs));
  });
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .summary = "List the procs, or those with a word in their name or title",
          .operands = "[WORD]",
          .max_operands = 1,
          .flags = {{"--json", "", "Print JSON"}},
          .run = list_procs};
}

}  // namespace tae::cli
