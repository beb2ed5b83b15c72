#include "tm/tcl/premises.hpp"

#include "tm/tcl/line_template.hpp"

namespace tae {

void note_premise(TclFrame& frame, const std::string& name, const std::string& fed) {
  const Variable* const source = frame.find(name);
  const bool is_own = source != nullptr && source == frame.scope.find(name) &&
                      source->declaration().variable_class != VariableClass::global;
  if (source == nullptr || name.find('.') != std::string::npos ||
      (source->resolved().declaration().intrinsic && !is_own)) {
    frame.reusable = false;
  } else if (is_own) {
    frame.takes_in_own_values = true;
  } else {
    frame.premises.push_back({source, source->resolved().value(), fed});
  }
}

bool can_feed(const Value& value, const Declaration& declaration) {
  if (const auto* const integer = value.single<std::int32_t>())
    return declaration.type == Type::integer && !declaration.boolean &&
           declaration.allows_single(*integer);
  const auto* const string = value.single<std::string>();
  return string != nullptr && declaration.type == Type::string &&
         declaration.valid_strings.empty() && declaration.allows_single(*string) &&
         LineTemplate::fits(*string, LineTemplate::Fit::word);
}

bool is_met(const Premise& premise) {
  const Value& value = premise.source->resolved().value();
  return (premise.fed != nullptr && can_feed(value, premise.fed->declaration())) ||
         value == premise.value;
}

}  // namespace tae
