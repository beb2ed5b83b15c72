// DELETE, GETPAR, and the defined commands.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "tm/commands/commands.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/screens/value_prompt.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

bool holds(const Variable& owner, const Variable* variable) {
  return &owner == variable || std::ranges::any_of(owner.qualifiers(), [&](const Variable& each) {
    return holds(each, variable);
  });
}

void require_unreferenced(Session& session, const Variable& variable) {
  for (Frame* const frame : session.frames()) {
    const auto refers = [&](const Variable& parameter) {
      return holds(variable, parameter.target());
    };
    if (std::ranges::count(frame->scope.globals(), &variable) > 0 ||
        std::ranges::any_of(frame->scope.parameters(), refers)) {
      throw Error("TAE-DELREF", fmt::format("{} cannot be deleted while {} refers to it",
                                            variable.name(), frame->name));
    }
  }
}

void forget_all_slots(Session& session) {
  for (Frame* const frame : session.frames()) frame->forget_slots();
}

void delete_local(Invocation& call, const Variable& local) {
  if (local.declaration().intrinsic)
    throw Error("TAE-DELVAR", fmt::format("{} is implicit, and cannot be deleted", local.name()));
  require_unreferenced(call.session, local);
  call.frame.scope.erase_local(local);
  forget_all_slots(call.session);
}

void delete_global(Session& session, const std::string& name) {
  const Variable* const global = session.globals().find(name);
  if (global == nullptr)
    throw Error("TAE-UNDEFVAR", fmt::format("there is no local or global {} to delete", name));
  if (global->declaration().intrinsic)
    throw Error("TAE-DELREF", fmt::format("{} is the monitor's own, and cannot be deleted", name));
  require_unreferenced(session, *global);
  session.globals().erase(*global);
  forget_all_slots(session);
}

/// A fault with one name does not keep the others from being tried.
template <class Act>
void for_each_name(Invocation& call, const std::vector<std::string>& names, Act act) {
  for (const std::string& name : names) call.attempt([&] { act(name); });
}

void delete_variables(Invocation& call) {
  for_each_name(call, call.texts("NAME"), [&](const std::string& name) {
    if (name.find('.') != std::string::npos)
      throw Error("TAE-QUALDEL",
                  fmt::format("{} is a qualifier, and goes only with its owner", name));
    const Variable* const own = call.frame.scope.find(name);
    if (own != nullptr && own->declaration().variable_class == VariableClass::local)
      return delete_local(call, *own);
    delete_global(call.session, name);
  });
}

void delete_locals(Invocation& call) {
  for (const Variable* local : call.frame.scope.locals()) {
    if (!local->declaration().intrinsic) delete_local(call, *local);
  }
}

void delete_globals(Invocation& call) {
  const Interface proc = describe(call.session, call.text("PROC"));
  if (proc.kind != ProcKind::globals) {
    throw Error("TAE-NONGBL", fmt::format("{} is a {}, not a GLOBALS proc", proc.name,
                                          upper(kind_name(proc.kind))));
  }
  for (const Variable& parameter : proc.parameters) {
    if (call.session.globals().find(parameter.name()) == nullptr)
      throw Error("TAE-UNDEFGBL", fmt::format("there is no global {} to delete", parameter.name()));
    delete_global(call.session, parameter.name());
  }
}

void define_command(Invocation& call) {
  call.session.defined_commands().define(call.text("COMMAND"), call.text("STRING"),
                                         call.intrinsic.subcommand == "REPLACE");
}

void delete_commands(Invocation& call) {
  for_each_name(call, call.texts("COMMAND"),
                [&](const std::string& name) { call.session.defined_commands().erase(name); });
}

void get_parameters(Invocation& call) {
  const std::vector<std::string> names = call.texts("PARMS");
  std::vector<Variable> asked;
  for (const std::string& name : names) {
    Declaration declaration = call.frame.variable(name).declaration();
    declaration.name = call.frame.find(name)->name();
    asked.push_back(call.frame.variable(name).redeclared(std::move(declaration)));
  }
  if (!ask_for_values(call.session, asked,
                      {.proc = call.frame.name,
                       .help_file = help_file_of(call.session, call.frame),
                       .preface = call.texts("PREFACE")})) {
    throw Error("TAE-EXIT", fmt::format("GETPAR got no answer for {}", listing(names)));
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    copy_value(call.frame.variable(names[i]), asked[i], call.session.checks(Source::argument));
  }
  call.session.reset_status();
}

}  // namespace

std::span<const Intrinsic> variable_commands() {
  static constexpr std::array commands{
      Intrinsic{"DELEte", "VARIABLE", anywhere, by_default, "NAME string 1:*", delete_variables},
      Intrinsic{"DELEte", "GLOBALS", anywhere, 0, "PROC", delete_globals},
      Intrinsic{"DELEte", "LOCALS", anywhere, 0, "", delete_locals},
      Intrinsic{"DELEte", "COMMAND", anywhere, 0, "COMMAND string 1:*", delete_commands},
      Intrinsic{"DELCmd", "", anywhere, 0, "COMMAND string 1:*", delete_commands},
      Intrinsic{"DEFCmd", "", anywhere, 0, "(COMMAND,STRING)", define_command},
      Intrinsic{"DEFCmd", "REPLACE", anywhere, 0, "(COMMAND,STRING)", define_command},
      Intrinsic{"GETPAR", "", anywhere, 0, "PARMS string 1:*; PREFACE string 0:* --",
                get_parameters},
  };
  return commands;
}

}  // namespace tae
