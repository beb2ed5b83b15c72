#include "tm/session/frame.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

Error undefined_variable(Frame& frame, GlobalTable& globals, std::string_view name) {
  const std::string_view first = name.substr(0, name.find('.'));
  std::string text = fmt::format("there is no variable {}", shortened(name));
  if (first != name && frame.find(first) != nullptr) {
    text +=
        fmt::format("; a dot names a qualifier, so write &\"{}\" to put text after a value", first);
  } else if (globals.find(first) != nullptr) {
    text += fmt::format(" here; the global of that name needs REFGBL {}", first);
  } else {
    text += suggestion(name, frame.visible_names());
  }
  return {"TAE-UNDEFVAR", text};
}

}  // namespace

Variable* Frame::find(std::string_view variable_name) {
  if (const std::size_t dot = variable_name.find('.'); dot != std::string_view::npos) {
    Variable* const owner = find(variable_name.substr(0, dot));
    if (owner == nullptr) return nullptr;
    return find_variable(owner->resolved().qualifiers(), variable_name.substr(dot + 1));
  }
  for (Frame* frame = this; frame != nullptr; frame = frame->enclosing) {
    if (Variable* const found = frame->scope.find(variable_name)) return found;
  }
  Variable* const global = globals_.find(variable_name);
  const bool visible =
      global != nullptr && (definition == nullptr || global->declaration().implicit);
  return visible ? global : nullptr;
}

Variable& Frame::variable(std::string_view variable_name) {
  if (Variable* const found = find(variable_name)) return found->resolved();
  throw undefined_variable(*this, globals_, variable_name);
}

Variable* Frame::fill_slot(std::size_t slot) {
  const std::string& variable_name = script.name_in(slot);
  Variable* const found = find(variable_name);
  // A qualifier's owner may be a NAME parameter, which stands for something else on each call.
  if (found != nullptr && variable_name.find('.') == std::string::npos) {
    if (slot >= slots_.size()) slots_.resize(slot + 1);
    slots_[slot] = found;
    filled_slots_.push_back(slot);
  }
  return found;
}

bool Frame::note_if_absent(std::size_t slot) {
  if (find(slot) != nullptr) return false;
  absent_slots_.push_back(slot);
  return true;
}

Variable& Frame::undefined(std::size_t slot) {
  throw undefined_variable(*this, globals_, script.name_in(slot));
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
  if (definition == nullptr) return globals_.sorted();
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

Definition* InternalProcs::find(std::string_view name) const {
  const Entry* const entry = index_.find(all_, name, &Entry::name);
  return entry != nullptr ? entry->definition : nullptr;
}

Definition* Frame::find_internal(std::string_view proc) const {
  for (const Frame* frame = this; frame != nullptr; frame = frame->enclosing) {
    if (Definition* const found = frame->internals.find(proc)) return found;
  }
  return nullptr;
}

}  // namespace tae
