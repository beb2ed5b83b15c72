#include "globals/text.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/cli/usage.hpp"
#include "tm/screens/help_pages.hpp"

namespace tae::cli {
namespace {

tutor::Page shell_overview(SessionHost& host) {
  tutor::Page page{.name = "tae"};
  page.add_text(program_usage());
  const tutor::Page language = help::overview(host);
  page.add_heading("In TCL", language.title);
  page.lines.insert(page.lines.end(), language.lines.begin(), language.lines.end());
  return page;
}

tutor::Page page_for_words(SessionHost& host, const std::vector<std::string>& words) {
  if (words.empty()) return shell_overview(host);
  if (words.size() == 2) return help::on_parameter(host, words[0], words[1]);
  for (const Command& command : commands()) {
    if (command.name != words[0] || host.session().library().find_pdf(words[0]) != nullptr)
      continue;
    tutor::Page page{.name = "tae " + words[0]};
    page.add_text(command_usage(command));
    return page;
  }
  return help::on_anything(host, words[0], help::Prefer::proc);
}

int show_topic(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    SessionHost host(session);
    help::show(host, page_for_words(host, invocation.operands));
  });
}

}  // namespace

Command help_command() {
  return {.name = "help",
          .summary = "Read about a proc, parameter, command, variable or message key",
          .operands = "[TOPIC [PARAMETER]]",
          .max_operands = 2,
          .run = show_topic};
}

}  // namespace tae::cli
