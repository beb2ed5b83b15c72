#include "libtae/wire/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/wire/conversation.hpp"

namespace tae::wire {
namespace {

using Json = nlohmann::json;

/// Calls `visit(key, variable)` for each variable and each qualifier.
template <class Visit>
void for_each_key(std::span<const Variable> variables, const std::string& prefix,
                  const Visit& visit) {
  for (const Variable& variable : variables) {
    const std::string key = prefix + lower(variable.name());
    visit(key, variable);
    for_each_key(variable.qualifiers(), key + ".", visit);
  }
}

std::string json_element(const std::string& key, const Scalar& element) {
  if (const auto* real = std::get_if<double>(&element); real != nullptr && !std::isfinite(*real))
    throw Error("TAE-BADJSON", fmt::format("{} is {}, which JSON cannot hold", key, *real));
  try {
    return std::visit([](const auto& held) { return Json(held).dump(); }, element);
  } catch (const Json::type_error&) {
    throw Error("TAE-INVSTR", key + " is not UTF-8 text, and JSON can hold no other");
  }
}

std::string json_value(const std::string& key, const Variable& variable) {
  if (variable.declaration().boolean) return json_text(variable);
  std::string text;
  for (const Scalar& element : variable.value().elements())
    text.append(text.empty() ? "" : ", ").append(json_element(key, element));
  if (text.empty()) return "null";
  return variable.declaration().max_count == 1 ? text : "[" + text + "]";
}

Scalar scalar_from_json(const std::string& key, const Json& element) {
  if (element.is_string()) return element.get<std::string>();
  if (element.is_boolean()) return element.get<bool>() ? 1 : 0;
  if (!element.is_number()) {
    throw Error(
        "TAE-BADJSON",
        fmt::format("{} holds a JSON {}; allowed: a number, a boolean, a string, an array of them, "
                    "or null",
                    shortened(key), element.type_name()));
  }
  using Limits = std::numeric_limits<std::int32_t>;
  const auto number = element.get<double>();
  if (element.is_number_integer() && number >= Limits::min() && number <= Limits::max())
    return static_cast<std::int32_t>(number);
  return number;
}

Value value_from_json(const std::string& key, const Json& json) {
  // Iterating gives nothing for null, and a scalar itself.
  if (json.is_object()) return Value(scalar_from_json(key, json));
  std::vector<Scalar> elements;
  for (const Json& element : json) elements.push_back(scalar_from_json(key, element));
  const auto holds = [&](Type type) {
    return std::ranges::find(elements, type, type_of) != elements.end();
  };
  if (holds(Type::string) && (holds(Type::integer) || holds(Type::real)))
    throw Error("TAE-BADJSON", shortened(key) + " mixes strings and numbers");
  const bool real = holds(Type::real);
  Value value(std::move(elements));
  return real ? as_reals(std::move(value)) : value;
}

}  // namespace

Value as_reals(Value value) {
  for (Scalar& element : value.elements())
    if (const auto* integer = std::get_if<std::int32_t>(&element))
      element = static_cast<double>(*integer);
  return value;
}

std::string encode_json(std::span<const Variable> variables) {
  std::string members;
  for_each_key(variables, "", [&](const std::string& key, const Variable& variable) {
    members +=
        fmt::format("{}\n  \"{}\": {}", members.empty() ? "" : ",", key, json_value(key, variable));
  });
  return "{" + members + "\n}\n";
}

std::string json_text(const Variable& variable) {
  if (variable.declaration().boolean && variable.value().count() == 1)
    return variable.value().integer() != 0 ? "true" : "false";
  Json all = Json::array();
  for (const Scalar& element : variable.value().elements())
    std::visit([&](const auto& held) { all.push_back(held); }, element);
  // A variable that was left open has room for any number, and is a list only if it holds several.
  const int room = variable.declaration().max_count;
  const bool is_list =
      all.size() > 1 ||
      (room > 1 && (room < limits::values ||
                    variable.declaration().variable_class == VariableClass::parameter));
  return (all.empty() ? Json() : (is_list ? all : all.front()))
      .dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_string(std::string_view text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string defaulted_keys(std::span<const Variable> variables) {
  std::vector<std::string> keys;
  for_each_key(variables, "", [&](const std::string& key, const Variable& variable) {
    if (variable.is_default()) keys.push_back(key);
  });
  return join(keys, ",");
}

std::vector<Variable> decode_json(std::string_view text) {
  Json object;
  try {
    object = Json::parse(text);
  } catch (const Json::exception& fault) {
    const std::string_view cause = fault.what();  // It starts with the library's own code in [].
    throw Error("TAE-BADJSON", shortened(cause.substr(cause.find("] ") + 2), 300));
  }
  if (!object.is_object()) {
    throw Error("TAE-BADJSON", fmt::format(R"(it is a JSON {}; allowed: an object, as {{"n": 1}})",
                                           object.type_name()));
  }
  std::vector<Variable> variables;
  for (const auto& [key, json] : object.items())
    variables.push_back(field(key, value_from_json(key, json)));
  return variables;
}

}  // namespace tae::wire
