#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <variant>

#include "tm/cli/procs/description.hpp"

namespace tae::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string json_document(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json json_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

Json value_json(const Value& value) {
  if (value.is_unset()) return nullptr;
  Json list = Json::array();
  for (const Scalar& element : value.elements()) {
    std::visit([&](const auto& held) { list.push_back(held); }, element);
  }
  return list;
}

Json valid_json(const Declaration& declaration) {
  if (declaration.boolean) return nullptr;
  if (!declaration.valid_strings.empty()) return declaration.valid_strings;
  const auto bound = [&](double number) {
    if (std::isinf(number)) return Json();
    return declaration.type == Type::integer ? Json(static_cast<std::int64_t>(number))
                                             : Json(number);
  };
  Json ranges;
  for (const Range& range : declaration.valid_ranges) {
    ranges.push_back(Json::array({bound(range.low), bound(range.high)}));
  }
  return ranges;
}

const char* access_name(Access access) {
  switch (access) {
    case Access::in: return "in";
    case Access::out: return "out";
    case Access::inout: return "inout";
    case Access::unchecked: break;
  }
  return "nocheck";
}

Json parameter_json(const Variable& parameter, const Interface& owner, const HelpText& help) {
  const Declaration& declaration = parameter.declaration();
  Json json{{"name", declaration.name},
            {"type", declared_type_name(declaration)},
            {"required", parameter.is_missing()}};
  if (declaration.type != Type::name) {
    json["count"] = {declaration.nullable ? 0 : declaration.min_count, declaration.max_count};
    json["min_values"] = declaration.min_count;
    json["default"] = value_json(parameter.value());
    if (declaration.boolean && parameter.value().count() == 1)
      json["default"] = Json::array({parameter.value().integer() != 0});
    json["valid"] = valid_json(declaration);
    if (declaration.type == Type::string && declaration.max_length < limits::text_bytes) {
      json["max_length"] = declaration.max_length;
    }
    if (declaration.file) json["access"] = access_name(declaration.access);
    Json qualifiers = Json::array();
    for (const Variable& qualifier : parameter.qualifiers()) {
      qualifiers.push_back(parameter_json(qualifier, owner, help));
    }
    json["qualifiers"] = std::move(qualifiers);
  }
  const auto text = [&](HelpLevel level) {
    return help.parameter(level, declaration.name, owner.name, owner.subcommand);
  };
  const Notes& notes = declaration.notes();
  for (const auto& [key, note] : {std::pair{"group", &notes.group},
                                  {"when", &notes.when},
                                  {"flag", &notes.flag},
                                  {"pattern", &notes.pattern}}) {
    if (!note->empty()) json[key] = *note;
  }
  json["summary"] = json_or_null(on_one_line(text(HelpLevel::brief)));
  json["help"] = json_or_null(text(HelpLevel::detailed));
  return json;
}

/// Those that belong to the subcommand, or else the common ones.
Json parameters_json(const Interface& interface, bool of_subcommand, const HelpText& help) {
  Json list = Json::array();
  for (const Variable& parameter : interface.parameters) {
    if (parameter.declaration().in_subcommand == of_subcommand) {
      list.push_back(parameter_json(parameter, interface, help));
    }
  }
  return list;
}

Json subcommands_json(const Description& description) {
  const auto& [interface, each, help] = description;
  Json list = Json::array();
  for (std::size_t i = 0; i < interface.subcommands.size(); ++i) {
    const auto& [name, is_default] = interface.subcommands[i];
    if (each.empty() && name != interface.subcommand) continue;
    list.push_back(
        {{"name", name},
         {"default", is_default},
         {"summary", json_or_null(on_one_line(help.subcommand(HelpLevel::brief, name)))},
         {"help", json_or_null(help.subcommand(HelpLevel::detailed, name))},
         {"parameters", parameters_json(each.empty() ? interface : each[i], true, help)}});
  }
  return list;
}

}  // namespace

std::string description_json(const Description& description) {
  const Interface& interface = description.interface;
  Json json({{"name", interface.name},
             {"kind", kind_name(interface.kind)},
             {"file", json_or_null(interface.file)},
             {"title", json_or_null(on_one_line(description.help.title()))},
             {"help", json_or_null(description.help.description())},
             {"parameters", parameters_json(interface, false, description.help)},
             {"subcommands", subcommands_json(description)}});
  if (interface.rules) json["rules"] = interface.rules->requirements();
  return json_document(json);
}

std::string listing_json(const std::vector<ListedProc>& procs) {
  Json list = Json::array();
  for (const auto& [name, file, title] : procs) {
    list.push_back({{"name", name}, {"file", file}, {"title", json_or_null(title)}});
  }
  return json_document(list);
}

}  // namespace tae::cli
