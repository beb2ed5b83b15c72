#include <fmt/core.h>

#include <filesystem>

#include "globals/text.hpp"
#include "pdf-parser/menu_text.hpp"
#include "tm/check/checker.hpp"

namespace tae::check {
namespace {

void check_menu_target(const Context& context, const std::string& name) {
  const std::string& menu = context.report.file();
  const auto path = context.procs.locate(name, menu, ".mdf");
  std::error_code absent;
  if ((path && (!path->empty() || name.find('/') == std::string::npos || name.starts_with('$'))) ||
      std::filesystem::is_directory(name, absent) ||
      std::filesystem::is_directory(std::string(folder_of(menu)) + name, absent))
    return;
  throw Error("TAE-MDFOPEN",
              fmt::format("there is no menu {}, nor a folder of procs so named", shortened(name)));
}

void check_proc_target(const Context& context, const Step& step) {
  if (step.fault) throw Error(*step.fault);
  if (step.intrinsic != nullptr || step.has_hidden_verb) return;
  const std::string& name = step.head.verb;
  const auto path = context.procs.locate(name, context.report.file());
  if (!path)
    throw Error("TAE-NOPROC", fmt::format("there is no proc {}{}", shortened(name),
                                          context.procs.hint_for(name)));
  const Interface* const proc = path->empty() ? nullptr : context.procs.interface_of(*path, "");
  if (proc != nullptr && !step.head.subcommand.empty() &&
      !match_abbreviation(step.head.subcommand, proc->subcommands, &Subcommand::name).unique())
    throw Error("TAE-UNRECSUB", fmt::format("{} has no subcommand {}", name, step.head.subcommand));
}

}  // namespace

void check_menu_file(const Context& context, const std::string& text) {
  for (const MenuEntry& entry : parse_menu(text).entries) {
    try {
      if (entry.target.empty()) throw Error("TAE-MALMDF", "this entry names nothing");
      if (entry.kind != MenuEntry::Kind::menu) {
        check_proc_target(context, Step(intrinsics_of(context.session), {.text = entry.target}));
      } else if (entry.target.find('&') == std::string::npos) {
        check_menu_target(context, entry.target);
      }
    } catch (const Error& fault) {
      if (entry.kind == MenuEntry::Kind::command && fault.key() == "TAE-NOPROC") {
        // It may be an alias that a logon proc defines.
        context.report.add(
            {.line = entry.line, .severity = Diagnostic::Severity::warning, .text = fault.text()});
      } else {
        context.report.error(entry.line, fault);
      }
    }
  }
}

}  // namespace tae::check
