#include "tm/tcl/premises.hpp"

#include "tm/tcl/script.hpp"

namespace tae {

void note_premises(TclFrame& frame, const LineTemplate& pattern, const std::string& fed) {
  for (std::size_t hole = 0; hole < pattern.hole_count(); ++hole) {
    const Variable* const source = frame.find(pattern.slot_of(hole));
    const std::string& name = frame.script.name_in(pattern.slot_of(hole));
    const bool is_own = source != nullptr && source == frame.scope.find(name) &&
                        source->declaration().variable_class != VariableClass::global;
    if (source == nullptr || name.find('.') != std::string::npos ||
        (source->resolved().declaration().intrinsic && !is_own)) {
      frame.reusable = false;
    } else if (is_own) {
      frame.takes_in_own_values = true;
    } else {
      const Value& value = source->resolved().value();
      frame.premises.push_back(
          {source, value,
           value.count() == 1 && source->resolved().type() != Type::real ? fed : ""});
    }
  }
}

bool is_met(const Premise& premise) {
  const Value& value = premise.source->resolved().value();
  if (premise.fed == nullptr) return value == premise.value;
  const Declaration& declaration = premise.fed->declaration();
  if (const auto* const integer = value.single<std::int32_t>())
    return declaration.type == Type::integer && !declaration.boolean &&
           declaration.allows_single(*integer);
  const auto* const string = value.single<std::string>();
  return string != nullptr && declaration.type == Type::string &&
         declaration.allows_single(*string) && LineTemplate::fits(*string, LineTemplate::Fit::word);
}

}  // namespace tae
