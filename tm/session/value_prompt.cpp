#include "tm/session/value_prompt.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "tm/tcl/line_template.hpp"

namespace tae {
namespace {

/// Repeats a question until `accept` takes the answer. Returns false if the input ends.
bool ask_until(Session& session, const std::string& prompt,
               const std::function<void(const std::string&)>& accept) {
  while (const auto answer = session.ask(prompt)) {
    try {
      accept(substitute(session.top_frame(), *answer));
      return true;
    } catch (const Error& error) {
      if (!session.console().has_user()) throw Error(error.key(), error.text());
      session.show_message(error.key(), error.text(), false);
    }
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

}  // namespace

bool ask_for_values(Session& session, std::span<Variable> variables, const ValueRequest& request) {
  std::vector<std::string> lines = request.prompt;
  if (lines.empty()) {
    std::vector<std::string> names;
    for (const Variable& variable : variables) names.push_back(variable.name());
    lines = {"ENTER " + join(names, ", "), "-"};
  }
  for (const std::string& line : std::span(lines).first(lines.size() - 1))
    session.console().print_unredirected(line);
  if (!ask_until(session, lines.back() + '>',
                 [&](const std::string& line) { bind_line(session, variables, line); })) {
    return false;
  }
  for (Variable& variable : variables) {
    while (variable.is_missing()) {
      if (!ask_for_one(session, variable)) return false;
    }
  }
  return true;
}

std::optional<std::string> ask_for_subcommand(Session& session, const Interface& interface) {
  std::vector<std::string> names;
  for (const Subcommand& subcommand : interface.subcommands) names.push_back(subcommand.name);
  Variable choice(
      {.name = "the subcommand",
       .valid_strings = names,
       .initial = interface.subcommand.empty() ? Value() : Value(interface.subcommand)});
  session.console().print_unredirected("Choose a subcommand: " + join(names, ", "));
  const auto accept = [&](const std::string& line) {
    std::string_view word = trim(line);
    if (word.starts_with('-')) word.remove_prefix(1);
    if (!word.empty() || choice.is_missing()) choice.assign(Value(std::string(word)));
  };
  return ask_until(session, "->", accept) ? std::optional(choice.value().string()) : std::nullopt;
}

}  // namespace tae
