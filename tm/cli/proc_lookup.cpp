#include "tm/cli/proc_lookup.hpp"

#include <utility>

#include "system/file.hpp"
#include "tm/intrinsics/intrinsic.hpp"
#include "tm/prompt/session_vocabulary.hpp"
#include "tm/tcl/call.hpp"

namespace tae::cli {
namespace {

Interface any_interface(Session& session, const ProcName& proc) {
  if (session.library().find(proc.name) == nullptr) {
    // This throws if the command is intrinsic but has no such subcommand.
    if (!proc.subcommand.empty())
      find_intrinsic({.verb = proc.name, .subcommand = proc.subcommand});
    if (auto intrinsic = intrinsic_interface(session, proc.name, proc.subcommand)) {
      return std::move(*intrinsic);
    }
  }
  return describe(session, proc.name, proc.subcommand);
}

}  // namespace

ProcName proc_name_in(Session& session, const std::string& word) {
  const auto dash = word.rfind('-');
  if (dash == std::string::npos || dash < folder_of(word).size() ||
      session.library().find(word) != nullptr) {
    return {word, ""};
  }
  std::string name = word.substr(0, dash);
  if (session.library().find(name) == nullptr && !intrinsic_interface(session, name, "")) {
    return {word, ""};  // So that the message is about what the user wrote.
  }
  return {std::move(name), word.substr(dash + 1)};
}

Description describe_proc(Session& session, const std::string& word) {
  const ProcName proc = proc_name_in(session, word);
  Description description{.interface = any_interface(session, proc)};
  if (proc.subcommand.empty()) {
    for (const Subcommand& subcommand : description.interface.subcommands) {
      description.subcommands.push_back(any_interface(session, {proc.name, subcommand.name}));
    }
  }
  if (const std::string& file = description.interface.help_file; !file.empty()) {
    description.help = parse_help(read_text_file(file, "TAE-HLPOPEN"), help_context(session, file));
  }
  return description;
}

HelpContext help_context(Session& session, const std::string& file) {
  const auto include = [&session, folder = std::string(folder_of(file))](const std::string& name) {
    const std::string path =
        session.file_names().to_read(folder_of(name).empty() ? folder + name : name, ".hlp");
    return sys::stamp_of(path) ? std::optional(read_text_file(path, "TAE-HLPOPEN")) : std::nullopt;
  };
  return {.system = session.globals()["$SYSCHAR"].value().strings(), .include = include};
}

}  // namespace tae::cli
