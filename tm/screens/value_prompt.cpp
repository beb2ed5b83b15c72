#include "tm/screens/value_prompt.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "system/watcher.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/job_context.hpp"
#include "tm/screens/forms.hpp"
#include "tm/tcl/line_template.hpp"

namespace tae {
namespace {

/// Shows the fault in an answer if a user can try again, and otherwise throws it.
bool is_accepted(Session& session, const std::function<void()>& take_answer) {
  try {
    take_answer();
    return true;
  } catch (const Error& error) {
    if (!session.console().has_user()) throw Error(error.key(), error.text());
    session.show_message(error.key(), error.text(), false);
    return false;
  }
}

/// Repeats a question until `accept` takes the answer. Returns false if the input ends.
bool ask_until(Session& session, const std::string& prompt,
               const std::function<void(const std::string&)>& accept) {
  while (const auto answer = session.ask(prompt)) {
    if (is_accepted(session, [&] { accept(substitute(prompt_frame(session), *answer)); }))
      return true;
  }
  return false;
}

/// A refused line changes nothing.
void bind_line(Session& session, std::span<Variable> variables, const std::string& line) {
  std::vector<Variable> trial(variables.begin(), variables.end());
  bind_arguments(trial, parse_arguments(line), session.caller(session.top_frame()));
  std::ranges::move(trial, variables.begin());
}

bool ask_for_one(Session& session, Variable& variable) {
  return ask_until(
      session, fmt::format("ENTER {}>", variable.name()), [&](const std::string& line) {
        const std::string_view text = trim(line);
        const bool bare_list = variable.declaration().max_count > 1 && !text.empty() &&
                               text != "--" && !text.starts_with('(') && !text.starts_with('@');
        bind_line(session, {&variable, 1}, bare_list ? fmt::format("({})", text) : line);
      });
}

/// Prints all but the last line of the request's prompt, or else `usual`, and gives the prompt.
std::string introduce(Session& session, const ValueRequest& request, const std::string& usual) {
  const auto lines = request.prompt.empty() ? std::vector<std::string>{usual, "-"} : request.prompt;
  for (const std::string& line : std::span(lines).first(lines.size() - 1))
    session.console().print_unredirected(line);
  return lines.back() + '>';
}

bool ask_for_any(Session& session, std::span<Variable> variables, const ValueRequest& request) {
  const auto accept = [&](const std::string& line) { bind_line(session, variables, line); };
  if (request.first_answer && is_accepted(session, [&] { accept(*request.first_answer); }))
    return true;
  std::vector<std::string> names;
  for (const Variable& variable : variables) names.push_back(variable.name());
  return ask_until(session, introduce(session, request, "ENTER " + join(names, ", ")), accept);
}

}  // namespace

bool ask_for_values(Session& session, std::span<Variable> variables, const ValueRequest& request) {
  sys::note_unrepeatable("asked for values");
  if (jobs::context_of(session).own_job() != nullptr) return jobs::ask_parent(session, variables);
  if (session.globals().text("$DYNAMIC") == "STANDARD")
    return tutor_values(session, variables, request);
  if (!ask_for_any(session, variables, request)) return false;
  for (Variable& variable : variables) {
    while (variable.is_missing()) {
      if (!ask_for_one(session, variable)) return false;
    }
  }
  return true;
}

std::optional<SubcommandChoice> ask_for_subcommand(Session& session, const Interface& interface,
                                                   const ValueRequest& request) {
  std::vector<std::string> names;
  for (const Subcommand& subcommand : interface.subcommands) names.push_back(subcommand.name);
  Variable choice(
      {.name = "the subcommand",
       .valid_strings = names,
       .initial = interface.subcommand.empty() ? Value() : Value(interface.subcommand)});
  std::string arguments;
  const auto accept = [&](const std::string& line) {
    std::string_view text = trim(line);
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::string word(text.begin(), std::ranges::find_if(text, is_blank));
    if (!word.empty() || choice.is_missing()) choice.assign(Value(word));
    arguments = text.substr(word.size());
  };
  const std::string usual = "Choose a subcommand: " + join(names, ", ");
  if (!ask_until(session, introduce(session, request, usual), accept)) return std::nullopt;
  return SubcommandChoice{choice.value().string(), arguments};
}

}  // namespace tae
