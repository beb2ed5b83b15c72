#include <fmt/core.h>

#include <algorithm>

#include "globals/text.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/procs/description.hpp"

namespace tae::cli {
namespace {

/// Page breaks mean nothing where the text scrolls.
std::string unpaged(std::string_view text) {
  std::string plain(text);
  std::erase(plain, '\f');
  return plain;
}

std::string section(std::string_view heading, std::string_view text) {
  if (text.empty()) return "";
  return fmt::format("\n{}{}{}{}", heading, heading.empty() ? "" : ":\n", text,
                     text.ends_with('\n') ? "" : "\n");
}

/// "integer; 1 to 5; default 1".
std::string parameter_facts(const Variable& parameter) {
  const Declaration& declaration = parameter.declaration();
  if (declaration.type == Type::name) return "output, printed afterwards";
  std::vector<std::string> facts{std::string(declared_type_name(declaration))};
  if (declaration.max_count > 1) facts.push_back(describe_count(declaration));
  if (const std::string valid = describe_valid(declaration); !valid.empty()) {
    facts.push_back("allowed: " + valid);
  }
  const Value& value = parameter.value();
  if (value.is_unset()) {
    facts.emplace_back("required");
  } else if (value.is_null() && !declaration.null_word.empty()) {
    facts.push_back(fmt::format("default {}", declaration.null_word));
  } else {
    facts.push_back(value.is_null() ? "optional"
                                    : "default " + shortened(typed_text(declaration, value)));
  }
  if (declaration.is_conditional()) facts.push_back("only when " + declaration.notes().when);
  return join(facts, "; ");
}

void add_parameter_rows(std::vector<Row>& rows, std::span<const Variable> parameters,
                        const std::string& prefix, const Description& description) {
  const Interface& interface = description.interface;
  for (const Variable& parameter : parameters) {
    const std::string name = prefix + lower(parameter.name());
    std::string text = on_one_line(description.help.parameter(
        HelpLevel::brief, parameter.name(), interface.name, interface.subcommand));
    text += fmt::format("{}({})", text.empty() ? "" : "\n", parameter_facts(parameter));
    rows.push_back({name, std::move(text)});
    add_parameter_rows(rows, parameter.qualifiers(), name + '.', description);
  }
}

std::string parameter_sections(const Description& description) {
  std::vector<std::pair<std::string, std::vector<Row>>> groups{{"", {}}};
  for (const Variable& parameter : description.interface.parameters) {
    const std::string& name = parameter.declaration().notes().group;
    auto group = std::ranges::find_if(groups, [&](const auto& each) { return each.first == name; });
    if (group == groups.end()) group = groups.insert(group, {name, {}});
    add_parameter_rows(group->second, {&parameter, 1}, "", description);
  }
  std::string text;
  for (const auto& [name, rows] : groups)
    text += section(name.empty() ? "Parameters" : name, two_columns(rows));
  return text;
}

std::string usage_line(const Interface& interface) {
  const bool is_intrinsic = interface.kind == ProcKind::intrinsic;
  std::string line = (is_intrinsic ? "Usage in TCL: " : "Usage: tae run ") + interface.name;
  if (!interface.subcommands.empty()) {
    line += interface.subcommand.empty() ? "-SUBCOMMAND" : '-' + lower(interface.subcommand);
  }
  bool by_position = true;
  bool has_optional = !interface.subcommands.empty() && interface.subcommand.empty();
  for (const Variable& parameter : interface.parameters) {
    if (parameter.is_missing() && parameter.type() != Type::name &&
        !parameter.declaration().is_conditional()) {
      line +=
          by_position ? ' ' + upper(parameter.name()) : ' ' + lower(parameter.name()) + "=VALUE";
    } else {
      by_position = false;
      has_optional = has_optional || parameter.type() != Type::name;
    }
  }
  return has_optional ? line + " [NAME=VALUE...]" : line;
}

std::string subcommand_table(const Description& description) {
  if (description.subcommands.empty()) return "";
  std::vector<Row> rows;
  for (const auto& [name, is_default] : description.interface.subcommands) {
    const std::string text =
        fmt::format("{} {}", description.help.subcommand(HelpLevel::brief, name),
                    is_default ? "(default)" : "");
    rows.push_back({description.interface.name + '-' + lower(name), on_one_line(text)});
  }
  return two_columns(rows);
}

std::string long_help(const Description& description) {
  const auto& [interface, subcommands, help] = description;
  std::string text = section("", unpaged(help.description()));
  text += section(interface.name + '-' + lower(interface.subcommand),
                  unpaged(help.subcommand(HelpLevel::detailed, interface.subcommand)));
  for (const Variable& parameter : interface.parameters) {
    text += section(upper(parameter.name()),
                    unpaged(help.parameter(HelpLevel::detailed, parameter.name(), interface.name,
                                           interface.subcommand)));
  }
  return text;
}

}  // namespace

std::string description_text(const Description& description, Detail detail) {
  const Interface& interface = description.interface;
  const std::string title = on_one_line(description.help.title());

  std::string text =
      fmt::format("{}: {}\n", interface.name, title.empty() ? kind_name(interface.kind) : title);
  text += section("", usage_line(interface));
  text += section("Subcommands", subcommand_table(description));
  text += parameter_sections(description);
  if (interface.rules && !interface.rules->requirements().empty())
    text += section("Rules", "  " + join(interface.rules->requirements(), "\n  "));
  if (detail == Detail::full) {
    text += long_help(description) + section("Defined in", interface.file);
  } else if (!long_help(description).empty()) {
    text += section("", fmt::format("`tae describe {}` gives the full help.", interface.name));
  }
  return printable(text);
}

}  // namespace tae::cli
