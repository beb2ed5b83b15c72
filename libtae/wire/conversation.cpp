#include "libtae/wire/conversation.hpp"

#include <algorithm>

#include "libtae/wire/restored.hpp"

namespace tae::wire {

Variable field(std::string name, const Value& value) {
  Declaration declaration{.name = std::move(name),
                          .variable_class = VariableClass::parameter,
                          .max_count = std::max(1, value.count()),
                          .nullable = value.is_null()};
  if (value.count() > 0) declaration.type = type_of(value.elements().front());
  return restored(std::move(declaration), value, false);
}

std::string text_of(std::span<const Variable> variables, std::string_view name) {
  const Variable* const variable = find_variable(variables, name);
  if (variable == nullptr || variable->type() != Type::string || variable->value().count() < 1)
    return {};
  return variable->value().string();
}

}  // namespace tae::wire
