#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "globals/text.hpp"
#include "tm/check/checker.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/monitor.hpp"
#include "tm/cli/output.hpp"

namespace tae::cli {
namespace {

std::string faults_json(const std::vector<Diagnostic>& faults) {
  auto all = nlohmann::ordered_json::array();
  for (const Diagnostic& fault : faults) {
    all.push_back({{"file", fault.file},
                   {"line", fault.line},
                   {"column", fault.column},
                   {"severity", fault.is_error() ? "error" : "warning"},
                   {"key", fault.key.empty() ? nullptr : nlohmann::ordered_json(fault.key)},
                   {"message", fault.text}});
  }
  return all.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

int check_files(const Invocation& invocation) {
  std::size_t errors = 0;
  const int status = with_session(settings_for(invocation), [&](Session& session) {
    auto [files, faults] = check::check_paths(
        session, invocation.operands.empty() ? std::vector<std::string>{"."} : invocation.operands,
        invocation.values("-I"));
    errors = static_cast<std::size_t>(std::ranges::count_if(faults, &Diagnostic::is_error));
    const std::size_t warnings = faults.size() - errors;
    if (invocation.has("--errors")) std::erase_if(faults, std::not_fn(&Diagnostic::is_error));
    if (invocation.has("--json")) return print(faults_json(faults));
    std::string text;
    std::vector<std::string> messages;
    for (const Diagnostic& fault : faults) {
      // The observing language gives its faults on standard error, whoever finds them.
      if (lower(fault.file).ends_with(".obs")) {
        messages.push_back(fault.formatted());
      } else {
        text += fault.formatted() + '\n';
      }
    }
    print(text);
    if (!messages.empty()) session.console().message(join(messages, "\n"));
    if (!faults.empty() || files == 0) {
      session.console().message(fmt::format("{} and {} in {}", counted(errors, "error"),
                                            counted(warnings, "warning"), counted(files, "file")));
    }
  });
  return errors > 0 ? exit_failure : status;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .summary = "Find faults in procs, menus and folders, without running them",
          .operands = "[PATH...]",
          .max_operands = Command::any_number,
          .flags = {{"--json", "", "Print JSON"},
                    {"--errors", "", "Leave out the warnings"},
                    {"-I", "DIR", "Look for SPP's include files here too"}},
          .run = check_files};
}

}  // namespace tae::cli
