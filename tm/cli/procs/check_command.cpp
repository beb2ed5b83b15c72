#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "globals/text.hpp"
#include "tm/check/checker.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/sessions.hpp"

namespace tae::cli {
namespace {

nlohmann::ordered_json fault_json(const Diagnostic& fault) {
  return {{"file", fault.file},
          {"line", fault.line},
          {"column", fault.column},
          {"severity", fault.is_error() ? "error" : "warning"},
          {"key", fault.key.empty() ? nullptr : nlohmann::ordered_json(fault.key)},
          {"message", fault.text}};
}

std::string faults_json(const std::vector<check::Finding>& findings) {
  auto all = nlohmann::ordered_json::array();
  for (const auto& [fault, repeats] : findings) {
    all.push_back(fault_json(fault));
    for (const Diagnostic& repeat : repeats) all.back()["repeats"].push_back(fault_json(repeat));
  }
  return all.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

std::string finding_line(const check::Finding& finding) {
  Diagnostic fault = finding.fault;
  if (const std::size_t count = finding.repeats.size(); count > 0) {
    const Diagnostic& next = finding.repeats.front();
    fault.text += fmt::format(" (also at {}:{}{})", next.file, next.line,
                              count > 1 ? " and " + counted(count - 1, "other place") : "");
  }
  return fault.formatted();
}

bool is_error_finding(const check::Finding& finding) { return finding.fault.is_error(); }

int check_files(const Invocation& invocation) {
  std::size_t errors = 0;
  const int status = with_session(settings_for(invocation), [&](Session& session) {
    auto [files, faults] = check::check_paths(
        session, invocation.operands.empty() ? std::vector<std::string>{"."} : invocation.operands,
        invocation.values("-I"));
    errors = static_cast<std::size_t>(std::ranges::count_if(faults, is_error_finding));
    const std::size_t warnings = faults.size() - errors;
    if (invocation.has("--errors")) std::erase_if(faults, std::not_fn(is_error_finding));
    if (invocation.has("--json")) return print(faults_json(faults));
    std::string text;
    std::vector<std::string> messages;
    for (const check::Finding& finding : faults) {
      // The observing language gives its faults on standard error, whoever finds them.
      if (lower(finding.fault.file).ends_with(".obs")) {
        messages.push_back(finding_line(finding));
      } else {
        text += finding_line(finding) + '\n';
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
