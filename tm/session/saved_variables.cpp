#include "tm/session/saved_variables.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"

namespace tae {
namespace {

bool is_never_restored(std::string_view name) {
  static constexpr std::array<std::string_view, 13> names{
      "$SESSION", "$RUNTYPE", "$SFI",    "$SKEY",   "$JOB",  "$PARENT", "$LOG",
      "$USERLIB", "$SWITCH",  "_STDOUT", "_ONFAIL", "_PROC", "_SUBCMD"};
  return std::ranges::any_of(names,
                             [&](std::string_view each) { return equal_folded(each, name); });
}

}  // namespace

void restore_into(Session& session, Variable& target, const Variable& saved) {
  if (is_never_restored(target.name())) return;
  try {
    copy_value(target, saved, session.checks(Source::argument));
  } catch (const Error& error) {
    throw Error("TAE-MISMATCH",
                fmt::format("the saved {} does not fit: {}", saved.name(), error.text()));
  }
}

void restore_variable(Session& session, Frame& frame, const Variable& saved) {
  if (is_never_restored(saved.name())) return;
  const VariableClass saved_class = saved.declaration().variable_class;
  Variable* target = frame.find(saved.name());
  if (target == nullptr && saved_class == VariableClass::global)
    target = session.globals().find(saved.name());
  if (target != nullptr) return restore_into(session, target->resolved(), saved);

  if (saved_class == VariableClass::parameter) {
    throw Error("TAE-RESTPARM",
                fmt::format("the saved parameter {} has no variable to go to here", saved.name()));
  }
  if (saved_class == VariableClass::global) {
    session.globals().add(saved);
  } else {
    frame.declare(saved);
  }
}

}  // namespace tae
