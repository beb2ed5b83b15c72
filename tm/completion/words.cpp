#include "tm/completion/words.hpp"

#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "tm/session/file_names.hpp"

namespace tae {

std::vector<std::string> complete_value(const Declaration& parameter, std::string_view start) {
  if (parameter.type == Type::string && parameter.valid_strings.empty())
    return complete_path(start);
  std::vector<std::string> values =
      parameter.boolean ? std::vector<std::string>{"no", "yes"} : parameter.valid_strings;
  std::erase_if(values, [&](const std::string& value) { return !abbreviates(start, value); });
  return values;
}

std::vector<const Variable*> parameters_left(std::span<const Variable> parameters,
                                             std::span<const std::string> given) {
  std::vector<const Variable*> left;
  for (const Variable& parameter : parameters) left.push_back(&parameter);
  for (const std::string& name : given) std::erase(left, abbreviated_parameter(parameters, name));
  return left;
}

}  // namespace tae
