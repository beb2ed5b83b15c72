#include "tm/completion/session_vocabulary.hpp"

#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "system/file.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

/// The entries of the intrinsic command that a word stands for: one for each subcommand.
std::vector<const Intrinsic*> intrinsic_forms(Session& session, const std::string& command) {
  std::vector<const Intrinsic*> forms = intrinsics_of(session).all();
  std::erase_if(forms, [&](const Intrinsic* form) { return !is_spelling_of(command, form->name); });
  return forms;
}

/// Declarations may print, fail and define globals, so they run in a session of their own.
std::optional<Interface> describe_apart(Session& session, const std::string& name,
                                        const std::string& subcommand) {
  const sys::Descriptor nowhere = sys::open_for_writing("/dev/null", true);
  Session apart(session.assembly(), {.libraries = session.library().extra_folders(),
                                     .stock_library = session.library().stock_folder(),
                                     .output = nowhere.get(),
                                     .messages = nowhere.get()});
  apart.file_names() = session.file_names();
  for (const Variable* global : session.globals().sorted()) {
    if (Variable* const own = apart.globals().find(global->name())) {
      own->store(global->value());
    } else {
      apart.globals().add(*global);
    }
  }
  apart.globals()["$MESSAGE"].reset();  // Else a fault could ring or pause.
  std::optional<Interface> interface;
  apart.attempt([&] { interface = describe(apart, name, subcommand); });
  if (interface) interface->rules = nullptr;
  return interface;
}

}  // namespace

std::vector<std::string> SessionVocabulary::command_names() {
  std::vector<std::string> names;
  for (const std::string& name : session_.defined_commands().names()) names.push_back(lower(name));
  for (const Intrinsic* intrinsic : intrinsics_of(session_).all()) {
    if ((intrinsic->places & at_prompt) != 0) names.push_back(lower(intrinsic->name));
  }
  for (const Library::Entry& entry : session_.library().list()) names.push_back(entry.name);
  return names;
}

std::vector<std::string> SessionVocabulary::variable_names() {
  return session_.frame().visible_names();
}

bool SessionVocabulary::is_proc_file(const std::string& path) {
  return session_.library().is_proc_file(path);
}

std::optional<Interface> SessionVocabulary::interface_of(const std::string& command,
                                                         const std::string& subcommand) {
  Head head{.verb = command, .subcommand = subcommand};
  if (const auto text = session_.defined_commands().replacement(command)) {
    head = parse_head(*text);
    if (head.subcommand.empty()) head.subcommand = subcommand;
  }
  if (auto intrinsic = intrinsic_interface(session_, head.verb, head.subcommand)) return intrinsic;
  return describe_apart(session_, head.verb, head.subcommand);
}

std::optional<Interface> intrinsic_interface(Session& session, const std::string& command,
                                             const std::string& subcommand) {
  const std::vector<const Intrinsic*> forms = intrinsic_forms(session, command);
  if (forms.empty()) return std::nullopt;
  Interface interface{.name = lower(forms.front()->name), .kind = ProcKind::intrinsic};
  const auto is_named = [](const Intrinsic* form) {
    return !form->subcommand.empty() && form->subcommand != "*";
  };
  const Intrinsic* chosen = nullptr;
  for (const Intrinsic* form : forms) {
    if (is_named(form)) {
      interface.subcommands.push_back({std::string(form->subcommand), form->has(by_default)});
    }
    const bool fits = subcommand.empty() ? !is_named(form) || form->has(by_default)
                                         : abbreviates(subcommand, form->subcommand);
    if (fits && chosen == nullptr) chosen = form;
  }
  if (chosen == nullptr) return subcommand.empty() ? std::optional(interface) : std::nullopt;
  if (is_named(chosen)) interface.subcommand = chosen->subcommand;
  for (const Variable& parameter : intrinsics_of(session).signature(*chosen)) {
    Declaration declaration = parameter.declaration();
    declaration.in_subcommand = is_named(chosen);
    interface.parameters.push_back(parameter.redeclared(std::move(declaration)));
  }
  return interface;
}

}  // namespace tae
