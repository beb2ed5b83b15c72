#include "tm/session/frame.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "tm/session/proc.hpp"

namespace tae {
namespace {

Variable implicit_local(std::string name, Scalar initial, int max_count = 1) {
  const Type type = type_of(initial);
  return Variable({.name = std::move(name),
                   .type = type,
                   .max_count = max_count,
                   .initial = Value(std::move(initial)),
                   .intrinsic = true});
}

}  // namespace

Variable standard_output_variable() {
  return Variable({.name = "_STDOUT",
                   .min_count = 2,
                   .max_count = 2,
                   .initial = Value(std::vector<Scalar>{"/dev/tty", "APPEND"}),
                   .intrinsic = true});
}

void Frame::begin(Proc& called, Frame& from) {
  proc = &called;
  name = called.name;
  link_to(from);
  standard_output = &scope.add_local(standard_output_variable());
  scope.add_local(implicit_local("_ONFAIL", "RETURN", 2));
  scope.add_local(implicit_local("_PROC", name));
  scope.add_local(implicit_local("_SUBCMD", ""));
  scope.add_local(implicit_local("_TUTOR", 0));
}

Error Frame::undefined_variable(std::string_view variable_name) {
  const std::string_view first = variable_name.substr(0, variable_name.find('.'));
  std::string text = fmt::format("there is no variable {}", shortened(variable_name));
  if (first != variable_name && find(first) != nullptr) {
    text +=
        fmt::format("; a dot names a qualifier, so write &\"{}\" to put text after a value", first);
  } else if (globals_.find(first) != nullptr) {
    text += fmt::format(" here; the global of that name needs REFGBL {}", first);
  } else {
    text += suggestion(variable_name, visible_names());
  }
  return {"TAE-UNDEFVAR", text};
}

Variable* Frame::find(std::string_view variable_name) {
  if (const std::size_t dot = variable_name.find('.'); dot != std::string_view::npos) {
    Variable* const owner = find(variable_name.substr(0, dot));
    if (owner == nullptr) return globals_.task_result(variable_name);
    return find_variable(owner->resolved().qualifiers(), variable_name.substr(dot + 1));
  }
  for (Frame* frame = this; frame != nullptr; frame = frame->enclosing) {
    if (Variable* const found = frame->scope.find(variable_name)) return found;
  }
  Variable* const global = globals_.find(variable_name);
  const bool visible = global != nullptr && (proc == nullptr || global->declaration().implicit);
  return visible ? global : nullptr;
}

Variable& Frame::variable(std::string_view variable_name) {
  if (Variable* const found = find(variable_name)) return found->resolved();
  throw undefined_variable(variable_name);
}

Variable& Frame::declare(Variable declared_variable) {
  if (scope.find(declared_variable.name()) != nullptr) {
    throw Error("TAE-VARCNFLCT", fmt::format("{} is already declared", declared_variable.name()));
  }
  forget_slots();
  if (declared_variable.declaration().variable_class == VariableClass::parameter) {
    return scope.add_parameter(std::move(declared_variable));
  }
  return scope.add_local(std::move(declared_variable));
}

std::vector<Variable*> Frame::visible_globals() const {
  if (proc == nullptr) return globals_.sorted();
  std::vector<Variable*> visible = globals_.implicit();
  visible.insert(visible.end(), scope.globals().begin(), scope.globals().end());
  return visible;
}

std::vector<std::string> Frame::visible_names() {
  std::vector<std::string> names;
  for (Frame* frame = this; frame != nullptr; frame = frame->enclosing) {
    for (const Variable& parameter : frame->scope.parameters()) names.push_back(parameter.name());
    for (const Variable* local : frame->scope.locals()) names.push_back(local->name());
    for (const Variable* global : frame->visible_globals()) names.push_back(global->name());
  }
  return names;
}

}  // namespace tae
