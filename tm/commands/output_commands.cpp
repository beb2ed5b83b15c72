// WRITE, PUTMSG and DISPLAY.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/commands/variable_lists.hpp"
#include "tm/session/message_text.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

void write_line(Invocation& call) {
  call.session.console().print(call.parameters.front().value().string());
}

void put_message(Invocation& call) {
  const std::string key = call.text("KEY");
  std::string text = call.text("MESSAGE");
  if (trim(key).empty()) return call.session.console().print(text);
  if (call.intrinsic.subcommand == "TRACE" && call.frame.level > 0)
    text += "\n  at " + call.frame.position();
  call.session.notify(key, text);
}

/// Breaks after a comma, where the original does.
void display_list(Console& console, std::string line, const Value& value) {
  constexpr std::size_t widest = 250;
  const auto width = static_cast<std::size_t>(console.width());
  const std::span<const Scalar> elements = value.elements();
  if (elements.size() > 1) line += '(';
  for (const Scalar& element : elements) {
    const bool last = &element == &elements.back();
    std::string item = display_text(element);
    if (elements.size() > 1) item += last ? ')' : ',';
    const std::size_t needed = item.size() + (last ? 1 : 0);
    if (needed + line.size() >= (needed >= width ? widest : width) && needed < widest) {
      console.print(std::exchange(line, {}));
    }
    line += item;
  }
  console.print(line);
}

void display_variable(Console& console, const std::string& name, const Variable& variable) {
  const Value& value = variable.resolved().value();
  if (variable.resolved().type() == Type::name) {
    console.print(name + "= (no reference)");
  } else if (value.count() < 1) {
    console.print(name + (value.is_null() ? "= -- (null value)" : "= (no value)"));
  } else {
    display_list(console, name + '=', value);
  }
  for (const Variable& qualifier : variable.qualifiers()) {
    display_variable(console, name + '.' + qualifier.name(), qualifier);
  }
}

void display_class(Invocation& call, VariableClass variable_class) {
  Console& console = call.session.console();
  const std::vector<Variable*> variables = variables_of(call.frame, variable_class);
  console.print("");
  for (const Variable* variable : variables) display_variable(console, variable->name(), *variable);
  if (variables.empty()) console.print("...none...");
  console.print("");
}

void display_classes(Invocation& call) {
  if (const auto only = class_named(call.intrinsic.subcommand)) return display_class(call, *only);
  Console& console = call.session.console();
  console.print("");
  console.print("**** displaying globals ****");
  display_class(call, VariableClass::global);
  console.print(" **** displaying locals ****");
  display_class(call, VariableClass::local);
  console.print(" **** displaying parameters ****");
  display_class(call, VariableClass::parameter);
}

void display_named(Invocation& call) {
  const std::vector<std::string> names = call.texts("VARIABLE");
  if (means_all(names)) return display_classes(call);
  Console& console = call.session.console();
  console.print("");
  for (const std::string& name : names)
    call.attempt([&] { display_variable(console, name, call.frame.variable(name)); });
  console.print("");
}

void display_save_file(Invocation& call) {
  const std::string path = call.session.file_names().to_read(call.text("FILE"), ".par");
  const std::vector<Variable> saved = wire::read_save_file(path);
  const std::vector<std::string> names = call.texts("VARIABLE");
  const auto only = class_named(call.text("CLASS"));
  Console& console = call.session.console();
  if (means_all(names)) {
    for (const Variable& variable : saved) {
      if (!only || variable.declaration().variable_class == only)
        display_variable(console, variable.name(), variable);
    }
    return;
  }
  for (const std::string& name : names) {
    if (const Variable* const variable = find_variable(saved, name)) {
      display_variable(console, name, *variable);
    } else {
      call.report({"TAE-NOVAR", fmt::format("{} holds no variable {}", path, name)});
    }
  }
}

}  // namespace

std::span<const Intrinsic> output_commands() {
  constexpr std::string_view message = "MESSAGE default=\"\"; KEY default=TAE-NOKEY";
  static constexpr std::array commands{
      Intrinsic{"WRITE", "", anywhere, keeps_status, "STRING default=\"\"", write_line},
      Intrinsic{"PUTMSG", "NOTRACE", anywhere, keeps_status | by_default, message, put_message},
      Intrinsic{"PUTMSG", "TRACE", anywhere, keeps_status, message, put_message},
      Intrinsic{"DISPlay", "VARIABLE", anywhere, keeps_status | by_default,
                "VARIABLE string 1:* ALL", display_named},
      Intrinsic{"DISPlay", "ALL", anywhere, keeps_status, "", display_classes},
      Intrinsic{"DISPlay", "GLOBALS", anywhere, keeps_status, "", display_classes},
      Intrinsic{"DISPlay", "LOCALS", anywhere, keeps_status, "", display_classes},
      Intrinsic{"DISPlay", "PARMS", anywhere, keeps_status, "", display_classes},
      Intrinsic{"DISPlay", "PARFILE", anywhere, keeps_status,
                "FILE; VARIABLE string 1:* ALL; CLASS keyword 1 ALL (ALL,PARMS,LOCALS,GLOBALS)",
                display_save_file},
  };
  return commands;
}

}  // namespace tae
