// SAVE and RESTORE.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/commands/variable_lists.hpp"
#include "tm/running/last_values.hpp"
#include "tm/session/saved_variables.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

void write_variables(Invocation& call, const std::vector<Variable*>& variables) {
  std::vector<Variable> saved;
  for (const Variable* variable : variables) {
    if (variable->resolved().type() != Type::name) saved.push_back(variable->detached());
  }
  wire::write_save_file(call.session.file_names().to_write(call.text("FILE"), ".par"), saved);
}

void save_classes(Invocation& call) {
  const auto only = class_named(call.intrinsic.subcommand);
  std::vector<Variable*> variables;
  for (const VariableClass each :
       {VariableClass::global, VariableClass::local, VariableClass::parameter}) {
    if (only && each != only) continue;
    const auto members = each == VariableClass::global ? call.session.globals().sorted()
                                                       : variables_of(call.frame, each);
    variables.insert(variables.end(), members.begin(), members.end());
  }
  write_variables(call, variables);
}

void save_named(Invocation& call) {
  const std::vector<std::string> names = call.texts("VARIABLE");
  if (means_all(names)) return save_classes(call);
  std::vector<Variable*> variables;
  for (const std::string& name : names) {
    if (name.ends_with(".*")) {
      for (Variable& qualifier : call.frame.variable(name.substr(0, name.size() - 2)).qualifiers())
        variables.push_back(&qualifier);
    } else {
      Variable* const own = call.frame.find(name);
      variables.push_back(own != nullptr ? own : &call.frame.variable(name));
    }
  }
  write_variables(call, variables);
}

std::vector<Variable> read_variables(Invocation& call) {
  return wire::read_save_file(save_file_to_read(call.session.file_names(), call.text("FILE")));
}

Error nothing_to_restore(const std::string& file, VariableClass wanted) {
  switch (wanted) {
    case VariableClass::global: return {"TAE-NOGBLRES", file + " holds no globals"};
    case VariableClass::local: return {"TAE-NOLOCRES", file + " holds no locals"};
    case VariableClass::parameter: break;
  }
  return {"TAE-NOPARMRES", file + " holds no parameters"};
}

void restore_classes(Invocation& call) {
  const auto only = class_named(call.intrinsic.subcommand);
  std::vector<Variable> saved = read_variables(call);
  std::erase_if(saved, [&](const Variable& each) {
    return only && each.declaration().variable_class != only;
  });
  if (only && saved.empty()) throw nothing_to_restore(call.text("FILE"), *only);
  for (const Variable& variable : saved)
    call.attempt([&] { restore_variable(call.session, call.frame, variable); });
  if (find_variable(saved, "$DEFCMD0") != nullptr) call.session.defined_commands().reload();
}

void restore_named(Invocation& call) {
  const std::vector<std::string> names = call.texts("VARIABLE");
  const std::vector<std::string> targets = call.texts("TARGET");
  if (means_all(names) && !targets.empty())
    throw Error("TAE-BADCOMBO", "TARGET needs a VARIABLE list that names as many variables");
  if (means_all(names)) return restore_classes(call);
  if (!targets.empty() && targets.size() != names.size()) {
    throw Error("TAE-BADTARG", fmt::format("{} variables are named, but {} targets", names.size(),
                                           targets.size()));
  }
  const std::vector<Variable> saved = read_variables(call);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Variable* const variable = find_variable(saved, names[i]);
    if (variable == nullptr) continue;
    call.attempt([&] {
      if (targets.empty()) return restore_variable(call.session, call.frame, *variable);
      restore_into(call.session, call.frame.variable(targets[i]), *variable);
    });
  }
  for (const std::string& name : names) {
    if (find_variable(saved, name) == nullptr)
      call.report({"TAE-NOVAR", fmt::format("{} holds no variable {}", call.text("FILE"), name)});
  }
}

}  // namespace

std::span<const Intrinsic> save_commands() {
  static constexpr std::array commands{
      Intrinsic{"SAVE", "VARIABLE", anywhere, by_default, "FILE; VARIABLE string 1:* ALL",
                save_named},
      Intrinsic{"SAVE", "ALL", anywhere, 0, "FILE", save_classes},
      Intrinsic{"SAVE", "GLOBALS", anywhere, 0, "FILE", save_classes},
      Intrinsic{"SAVE", "LOCALS", anywhere, 0, "FILE", save_classes},
      Intrinsic{"SAVE", "PARMS", anywhere, 0, "FILE", save_classes},
      Intrinsic{"RESTore", "VARIABLE", anywhere, by_default,
                "FILE; VARIABLE string 1:* ALL; TARGET string 0:* --", restore_named},
      Intrinsic{"RESTore", "ALL", anywhere, 0, "FILE", restore_classes},
      Intrinsic{"RESTore", "GLOBALS", anywhere, 0, "FILE", restore_classes},
      Intrinsic{"RESTore", "LOCALS", anywhere, 0, "FILE", restore_classes},
      Intrinsic{"RESTore", "PARMS", anywhere, 0, "FILE", restore_classes},
  };
  return commands;
}

}  // namespace tae
