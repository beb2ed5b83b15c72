#include "globals/call_text.hpp"

#include <vector>

#include "globals/text.hpp"

namespace tae {
namespace {

struct Given {
  std::string name;
  const Variable* variable;
};

void collect_given(std::span<const Variable> parameters, const std::string& owner, Listed listed,
                   std::vector<Given>& given) {
  for (const Variable& parameter : parameters) {
    const std::string name = owner + lower(parameter.name());
    const bool wanted = parameter.type() == Type::name
                            ? listed == Listed::given && !parameter.is_default()
                            : listed == Listed::all || !parameter.is_default();
    if (wanted && !parameter.is_missing()) given.push_back({name, &parameter});
    collect_given(parameter.qualifiers(), name + '.', listed, given);
  }
}

std::vector<Given> given_values(const BoundCall& call, Listed listed) {
  std::vector<Given> given;
  collect_given(call.parameters, "", listed, given);
  return given;
}

bool has_only(std::string_view text, std::string_view punctuation) {
  return !text.empty() && std::ranges::all_of(text, [&](char c) {
    return (is_name_part(c) && c != '$') || static_cast<unsigned char>(c) >= 0x80 ||
           punctuation.find(c) != std::string_view::npos;
  });
}

std::string tcl_value(const Variable& variable) {
  if (variable.target() != nullptr) return variable.target()->name();
  const Value& value = variable.value();
  if (variable.type() != Type::string || value.is_null())
    return typed_text(variable.declaration(), value);
  std::vector<std::string> words = value.strings();
  for (std::string& word : words) word = tcl_word(word);
  return words.size() == 1 ? words.front() : '(' + join(words, ",") + ')';
}

/// Whether `tae run` would read the value otherwise than as it is.
bool needs_tcl(const Variable& variable) {
  if (variable.type() != Type::string) return variable.type() == Type::name;
  const bool is_list = variable.declaration().max_count > 1;
  return std::ranges::any_of(variable.value().strings(), [&](const std::string& word) {
    return word == "--" || (is_list && word.find_first_of(",(") != std::string::npos);
  });
}

}  // namespace

std::string tcl_word(std::string_view text) {
  return has_only(text, "$./-:~*") && text != "--" ? std::string(text) : in_quotes(text);
}

std::string shell_word(std::string_view text) {
  if (has_only(text, "./-:=,+@%")) return std::string(text);
  return '\'' + join(split(text, '\''), R"('\'')") + '\'';
}

std::string tcl_call(const BoundCall& call, Listed listed, std::string_view qualifiers) {
  std::string line = has_only(call.proc, "$./~") ? std::string(call.proc) : in_quotes(call.proc);
  if (!call.subcommand.empty()) line += '-' + lower(call.subcommand);
  if (!qualifiers.empty()) line += " |" + std::string(qualifiers) + '|';
  for (const auto& [name, variable] : given_values(call, listed))
    line += ' ' + name + '=' + tcl_value(*variable);
  return join(split(line, '&'), "&&");
}

std::vector<std::string> call_words(const BoundCall& call) {
  std::vector<std::string> words{
      "run",
      std::string(call.proc) + (call.subcommand.empty() ? "" : '-' + lower(call.subcommand))};
  for (const auto& [name, variable] : given_values(call, Listed::given)) {
    if (needs_tcl(*variable)) return {"-c", tcl_call(call)};
    const std::vector<std::string> texts =
        variable->declaration().boolean ? std::vector{tcl_value(*variable)} : variable->words();
    words.push_back(name + '=' + (texts.empty() ? "--" : join(texts, ",")));
  }
  return words;
}

std::string shell_line(std::span<const std::string> libraries, std::span<const std::string> words) {
  std::string line = "tae";
  for (const std::string& folder : libraries) line += " -L " + shell_word(folder);
  for (const std::string& word : words) line += ' ' + shell_word(word);
  return line;
}

}  // namespace tae
