#include "tm/cli/proc_offers.hpp"

#include <algorithm>
#include <optional>

#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "tm/cli/command.hpp"
#include "tm/languages/languages.hpp"
#include "tm/prompt/session_vocabulary.hpp"
#include "tm/screens/proc_name.hpp"
#include "tm/screens/session_host.hpp"
#include "tutor/help/page.hpp"
#include "tutor/help/topics.hpp"

namespace tae::cli {
namespace {

std::optional<Interface> interface_named(Session& session, const std::string& word) {
  const auto [name, subcommand] = proc_name_in(session, word);
  // In the shell a proc comes before an intrinsic command; only a file's name says so in TCL.
  const std::string file = session.library().find_file(name, ".pdf");
  return SessionVocabulary(session).interface_of(file.empty() ? name : file, subcommand);
}

void offer_proc_files(Offers& offers) {
  for (const std::string_view type : {".pdf", ".cl", ".obs"}) offers.paths(type);
}

void offer_subcommands(Offers& offers, Session& session, const std::string& proc) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  for (const Subcommand& one : interface->subcommands) offers.name(proc + '-' + lower(one.name));
}

void offer_values_of(Offers& offers, const Declaration& parameter) {
  if (parameter.type != Type::string) return;
  if (parameter.max_count > 1) offers.pass(offers.rest().rfind(',') + 1);
  if (parameter.valid_strings.empty()) return offers.paths();
  for (const std::string& value : parameter.valid_strings)
    offers.name(parameter.keyword ? lower(value) : value);
}

/// A help file that cannot be read costs only the notes.
HelpText help_if_any(Session& session, const Interface& proc) {
  try {
    SessionHost host(session);
    return tutor::read_help(host, proc.help_file);
  } catch (const Error&) {
    return {};
  }
}

void offer_names_left(Offers& offers, Session& session, const Interface& proc,
                      std::span<const Variable* const> given) {
  const HelpText help = help_if_any(session, proc);
  for (const Variable& parameter : proc.parameters) {
    // A NAME parameter is an output, which is printed when it is left out.
    if (parameter.type() == Type::name) continue;
    const std::string name = lower(parameter.name());
    if (std::ranges::count(given, &parameter) == 0)
      offers.name(name + '=', help.parameter(HelpLevel::brief, name, proc.name, proc.subcommand));
    if (offers.rest().find('.') == std::string_view::npos) continue;
    for (const Variable& qualifier : parameter.qualifiers())
      offers.name(name + '.' + lower(qualifier.name()) + '=');
  }
}

}  // namespace

void offer_procs(Offers& offers, Session& session) {
  const std::string typed(offers.rest());
  if (typed.find('/') != std::string::npos) offer_proc_files(offers);
  for (const Library::Entry& entry : session.library().list()) offers.name(entry.name);
  if (const auto dash = typed.rfind('-'); dash != std::string::npos && dash > 0)
    offer_subcommands(offers, session, typed.substr(0, dash));
  if (offers.empty()) {
    for (const std::string& task : session.languages().cl().installed_tasks()) offers.name(task);
  }
  if (offers.empty()) offer_proc_files(offers);
}

void offer_topics(Offers& offers, Session& session) {
  for (const Command& command : commands()) offers.text(command.name, command.summary);
  SessionVocabulary vocabulary(session);
  for (const std::string& name : vocabulary.command_names()) offers.name(name);
  if (offers.rest().starts_with('$')) {
    for (const std::string& name : vocabulary.variable_names()) offers.name(name);
  }
  if (const auto dash = offers.rest().find('-'); dash != std::string_view::npos) {
    SessionHost host(session);
    for (const std::string& key : tutor::message_keys(host, upper(offers.rest().substr(0, dash))))
      offers.name(key);
  }
  if (offers.empty()) offer_procs(offers, session);
}

void offer_parameter_names(Offers& offers, Session& session, const std::string& proc) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  for (const Variable& parameter : interface->parameters) offers.name(lower(parameter.name()));
}

void offer_arguments(Offers& offers, Session& session, const std::string& proc,
                     std::span<const std::string> earlier, ValueForms forms) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  const std::vector<Variable>& parameters = interface->parameters;
  if (const auto name = literal_name(offers.rest())) {
    const Variable* const parameter = abbreviated_parameter(parameters, *name);
    offers.pass(name->size() + 1);
    if (parameter != nullptr) offer_values_of(offers, parameter->declaration());
    return;
  }

  std::vector<const Variable*> given;
  for (const std::string& word : earlier) {
    if (const auto name = literal_name(word)) {
      forms = ValueForms::named;
      given.push_back(abbreviated_parameter(parameters, *name));
    } else if (given.size() < parameters.size()) {
      given.push_back(&parameters[given.size()]);
    }
  }
  offer_names_left(offers, session, *interface, given);
  // With nothing typed, the names say more than a folder full of files.
  if (forms == ValueForms::any && !offers.rest().empty() && given.size() < parameters.size())
    offer_values_of(offers, parameters[given.size()].declaration());
}

}  // namespace tae::cli
