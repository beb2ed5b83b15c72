#include "tm/cli/shell/proc_completion.hpp"

#include <algorithm>
#include <optional>

#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "tm/cli/command.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/completion/session_vocabulary.hpp"
#include "tm/completion/words.hpp"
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

void offer_proc_files(WordCompleter& completer, Session& session) {
  for (const std::string& path : complete_path(completer.rest())) {
    if (path.ends_with('/') || session.library().is_proc_file(path)) completer.path(path);
  }
}

void offer_subcommands(WordCompleter& completer, Session& session, const std::string& proc) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  for (const Subcommand& one : interface->subcommands) completer.name(proc + '-' + lower(one.name));
}

/// A help file that cannot be read costs only the notes.
HelpText help_if_any(Session& session, const Interface& proc) {
  try {
    SessionHost host(session);
    return tutor::read_help(host, proc);
  } catch (const Error&) {
    return {};
  }
}

void offer_names_left(WordCompleter& completer, Session& session, const Interface& proc,
                      std::span<const std::string> given) {
  const HelpText help = help_if_any(session, proc);
  const std::vector<const Variable*> left = parameters_left(proc.parameters, given);
  for (const Variable& parameter : proc.parameters) {
    // A NAME parameter is an output, which is printed when it is left out.
    if (parameter.type() == Type::name) continue;
    const std::string name = lower(parameter.name());
    if (std::ranges::count(left, &parameter) > 0)
      completer.name(name + '=',
                     help.parameter(HelpLevel::brief, name, proc.name, proc.subcommand));
    if (completer.rest().find('.') == std::string_view::npos) continue;
    for (const Variable& qualifier : parameter.qualifiers())
      completer.name(name + '.' + lower(qualifier.name()) + '=');
  }
}

}  // namespace

void offer_procs(WordCompleter& completer, Session& session) {
  const std::string typed(completer.rest());
  if (typed.find('/') != std::string::npos) offer_proc_files(completer, session);
  for (const Library::Entry& entry : session.library().list()) completer.name(entry.name);
  if (const auto dash = typed.rfind('-'); dash != std::string::npos && dash > 0)
    offer_subcommands(completer, session, typed.substr(0, dash));
  if (completer.empty()) {
    for (const std::string& task : session.library().installed()) completer.name(task);
  }
  if (completer.empty()) offer_proc_files(completer, session);
}

void offer_topics(WordCompleter& completer, Session& session) {
  for (const Command& command : commands()) completer.text(command.name, command.summary);
  SessionVocabulary vocabulary(session);
  for (const std::string& name : vocabulary.command_names()) completer.name(name);
  if (completer.rest().starts_with('$')) {
    for (const std::string& name : vocabulary.variable_names()) completer.name(name);
  }
  if (const auto dash = completer.rest().find('-'); dash != std::string_view::npos) {
    SessionHost host(session);
    for (const std::string& key :
         tutor::message_keys(host, upper(completer.rest().substr(0, dash))))
      completer.name(key);
  }
  if (completer.empty()) offer_procs(completer, session);
}

void offer_parameter_names(WordCompleter& completer, Session& session, const std::string& proc) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  for (const Variable& parameter : interface->parameters) completer.name(lower(parameter.name()));
}

void offer_arguments(WordCompleter& completer, Session& session, const std::string& proc,
                     std::span<const std::string> earlier, ValueForms forms) {
  const auto interface = interface_named(session, proc);
  if (!interface) return;
  const std::vector<Variable>& parameters = interface->parameters;
  if (const auto name = literal_name(completer.rest())) {
    const Variable* const parameter = abbreviated_parameter(parameters, *name);
    completer.pass(name->size() + 1);
    if (parameter != nullptr) completer.values(parameter->declaration());
    return;
  }

  std::vector<std::string> given;
  for (const std::string& word : earlier) {
    if (const auto name = literal_name(word)) {
      forms = ValueForms::named;
      given.emplace_back(*name);
    } else if (given.size() < parameters.size()) {
      given.push_back(parameters[given.size()].name());
    }
  }
  offer_names_left(completer, session, *interface, given);
  // With nothing typed, the names say more than a folder full of files.
  if (forms == ValueForms::any && !completer.rest().empty() && given.size() < parameters.size())
    completer.values(parameters[given.size()].declaration());
}

}  // namespace tae::cli
