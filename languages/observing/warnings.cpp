#include "languages/observing/warnings.hpp"

#include <fmt/core.h>

#include <map>

#include "globals/text.hpp"
#include "languages/observing/catalogues.hpp"
#include "languages/observing/expressions.hpp"
#include "languages/observing/externals.hpp"

namespace tae::observing {
namespace {

/// Has no elements, whatever its shape, since only that is looked at.
Object stand_in(const Shape& shape, const Symbol* symbol) {
  Object object;
  object.shape = shape;
  object.symbol = symbol;
  if (shape.type != Type::set) return object;
  for (const Symbol* const member : shape.set->members)
    object.own_members.push_back(stand_in(member->shape, member));
  for (Object& member : object.own_members) object.members.push_back(&member);
  return object;
}

void check_call(const Program::ExternalCall& call, Interface interface) {
  std::vector<Object> arguments;
  std::vector<const Object*> known;
  arguments.reserve(call.arguments.size());
  for (const Expression& argument : call.arguments) {
    const Shape shape = shape_of(argument);
    // An undeclared parameter may hold a set, which would stand for any number of values.
    if (shape.type == Type::unknown && argument.form == Expression::Form::variable) return;
    Object& object = arguments.emplace_back(stand_in(shape, argument.symbol));
    if (argument.form > Expression::Form::text || shape.type == Type::unknown) continue;
    object =
        argument.form == Expression::Form::text ? Object(argument.text) : Object(argument.number);
    known.push_back(&object);
  }
  ProcArguments(*call.routine, arguments).check(interface.parameters, known);
}

}  // namespace

std::vector<Error> foreseeable_faults(const Program& program, const FindInterface& find) {
  std::vector<Error> faults;
  for (const auto& [set, key, offset] : program.key_uses) {
    const auto has_key = [folded = lower(key)](const Defaults* each) {
      return each->by_key.contains(folded);
    };
    if (std::ranges::none_of(set->defaults, has_key))
      faults.emplace_back("OBS-KEY",
                          missing_key(*set, set->defaults, key, deserves_suggestion(faults.size())),
                          offset);
  }
  std::map<const Routine*, std::optional<Interface>> interfaces;
  for (const Program::ExternalCall& call : program.external_calls) {
    const std::string name = lower(call.routine->name);
    try {
      const auto [known, is_new] = interfaces.try_emplace(call.routine);
      if (is_new) known->second = find(name);
      if (known->second) {
        check_call(call, *known->second);
      } else {
        faults.emplace_back("TAE-NOPROC", "there is no proc " + name, call.offset);
      }
    } catch (const Error& fault) {
      faults.emplace_back(fault.key(),
                          fmt::format("the call does not fit {}: {}", name, fault.text()),
                          call.offset);
    }
  }
  return faults;
}

}  // namespace tae::observing
