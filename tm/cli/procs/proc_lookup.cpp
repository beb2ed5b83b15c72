#include "tm/cli/procs/proc_lookup.hpp"

#include <utility>

#include "tm/completion/session_vocabulary.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tutor/help/page.hpp"

namespace tae::cli {
namespace {

Interface any_interface(Session& session, const ProcName& proc) {
  if (session.library().find(proc.name) == nullptr) {
    // This throws if the command is intrinsic but has no such subcommand.
    if (!proc.subcommand.empty())
      static_cast<void>(
          intrinsics_of(session).find({.verb = proc.name, .subcommand = proc.subcommand}));
    if (auto intrinsic = intrinsic_interface(session, proc.name, proc.subcommand)) {
      return std::move(*intrinsic);
    }
  }
  return describe(session, proc.name, proc.subcommand);
}

}  // namespace

Description describe_proc(Session& session, const std::string& word) {
  const ProcName proc = proc_name_in(session, word);
  Description description{.interface = any_interface(session, proc)};
  if (proc.subcommand.empty()) {
    for (const Subcommand& subcommand : description.interface.subcommands) {
      description.subcommands.push_back(any_interface(session, {proc.name, subcommand.name}));
    }
  }
  if (const std::string& file = description.interface.help_file; !file.empty()) {
    SessionHost host(session);
    description.help = parse_help(session.library().read_text(file, "TAE-HLPOPEN"),
                                  tutor::help_context(host, file));
  }
  add_inline_help(description.help, description.interface.parameters);
  for (const Interface& each : description.subcommands)
    add_inline_help(description.help, each.parameters);
  return description;
}

}  // namespace tae::cli
