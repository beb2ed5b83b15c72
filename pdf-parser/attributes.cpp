#include "pdf-parser/attributes.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <limits>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/expression.hpp"
#include "pdf-parser/output_pattern.hpp"

namespace tae {
namespace {

enum Attribute : std::uint8_t {
  names_at,
  type_at,
  count_at,
  initial_at,
  valid_at,
  access_at,
  quals_at,
  notes_at
};

constexpr std::array note_attributes{
    std::pair{"HELP", &Notes::help}, std::pair{"GROUP", &Notes::group},
    std::pair{"WHEN", &Notes::when}, std::pair{"FLAG", &Notes::flag},
    std::pair{"PATTERN", &Notes::pattern}};

/// Attributes arrive as text, or from `@x` with any type.
std::vector<std::string> words_of(const Variable& attribute) { return attribute.words(); }

void check_name(const std::string& name) {
  // As in the original, a digit may come first.
  if (name.empty() || !is_name('_' + name)) {
    throw Error("TAE-INVNAME",
                fmt::format("{} cannot name a variable; allowed: letters, digits, _ and $",
                            in_quotes(shortened(name))));
  }
  if (equal_folded(name, "AND") || equal_folded(name, "OR") || equal_folded(name, "NOT")) {
    throw Error("TAE-RESERVED", fmt::format("{} is an operator, and cannot name a variable", name));
  }
}

void read_string_size(Declaration& declaration, const std::string& word) {
  const auto size = parse_integer(word);
  if (!size || *size < 1 || static_cast<std::size_t>(*size) > limits::text_bytes) {
    throw Error("TAE-STRSIZ", fmt::format("the string size of {} is {}; allowed: 1 to {}",
                                          declaration.name, shortened(word), limits::text_bytes));
  }
  declaration.max_length = static_cast<std::size_t>(*size);
}

/// Returns whether the type is VOID, which also settles the count and the default.
bool read_type(Declaration& declaration, const std::vector<std::string>& words) {
  if (words.empty()) return false;
  const std::string& word = words.front();
  const auto is = [&](std::string_view type) { return !word.empty() && abbreviates(word, type); };
  if (is("INTEGER") || is("VOID")) {
    declaration.type = Type::integer;
  } else if (is("REAL")) {
    declaration.type = Type::real;
  } else if (is("STRING")) {
    if (words.size() > 1) read_string_size(declaration, words[1]);
    return false;
  } else if (is("KEYWORD")) {
    declaration.keyword = declaration.variable_class == VariableClass::parameter;
    return false;
  } else if (is("FILE")) {
    declaration.file = true;
  } else if (is("BOOLEAN")) {
    declaration.type = Type::integer;
    declaration.boolean = true;
  } else if (is("NAME")) {
    declaration.type = Type::name;
  } else {
    throw Error(
        "TAE-TYPERR",
        fmt::format(
            "the type of {} is {}; allowed: INTEGER, REAL, STRING, KEYWORD, FILE, BOOLEAN, NAME",
            declaration.name, in_quotes(shortened(word))));
  }
  if (words.size() > 1) {
    throw Error("TAE-TYPERR",
                fmt::format("{} is not a STRING, so its type takes no size", declaration.name));
  }
  return is("VOID");
}

/// `low:high` in either order, or one number for both. `*` leaves an end open.
template <class Parse>
std::optional<Range> read_range(std::string_view word, Parse parse) {
  constexpr double open = std::numeric_limits<double>::infinity();
  const std::size_t colon = word.find(':');
  const auto read_end = [&](std::string_view text, double if_open) -> std::optional<double> {
    if (colon != std::string_view::npos && trim(text) == "*") return if_open;
    return parse(trim(text));
  };
  const auto low = read_end(word.substr(0, colon), -open);
  const auto high = colon == std::string_view::npos ? low : read_end(word.substr(colon + 1), open);
  if (!low || !high) return std::nullopt;
  return Range{std::min(*low, *high), std::max(*low, *high)};
}

std::optional<Range> read_integer_range(std::string_view word) {
  return read_range(word, parse_integer);
}

std::optional<Range> read_real_range(std::string_view word, Decimals decimals) {
  return read_range(word, [=](std::string_view text) -> std::optional<double> {
    const auto number = parse_number(text, decimals);
    return number ? std::optional(number->value) : std::nullopt;
  });
}

void read_count(Declaration& declaration, const std::vector<std::string>& words) {
  if (words.empty()) return;
  const auto is_zero = [](std::string_view word) {
    return read_integer_range(word) == Range{0, 0};
  };
  const bool null_or = words.size() == 2 && std::ranges::any_of(words, is_zero);
  auto range = read_integer_range(is_zero(words.back()) ? words.front() : words.back());
  if (range && std::isinf(range->high)) range->high = limits::values;
  if (!range || range->low < 0 || range->high < 1 || range->high > limits::values ||
      (words.size() == 2 && !null_or)) {
    throw Error(
        "TAE-CNTERR",
        fmt::format("the count of {} is {}; allowed: n, m:n or (0,m:n), with n from 1 to {}",
                    declaration.name, shortened(join(words, ",")), limits::values));
  }
  declaration.nullable = null_or || range->low == 0;
  declaration.min_count = std::max(1, static_cast<int>(range->low));
  declaration.max_count = static_cast<int>(range->high);
}

void read_valid(Declaration& declaration, std::vector<std::string> words) {
  if (declaration.keyword && words.empty()) {
    throw Error("TAE-VALIDREQ",
                fmt::format("{} is a KEYWORD, and so needs a VALID list", declaration.name));
  }
  if (declaration.type == Type::string) {
    for (const std::string& word : words) {
      declaration.max_length = std::max(declaration.max_length, word.size());
    }
    declaration.valid_strings = std::move(words);
    return;
  }
  for (const std::string& word : words) {
    const auto range = declaration.type == Type::integer
                           ? read_integer_range(word)
                           : read_real_range(word, declaration.decimals);
    if (!range) {
      throw Error(
          "TAE-VALIDERR",
          fmt::format("the VALID list of {} has {}; allowed: {}s, and ranges low:high",
                      declaration.name, in_quotes(shortened(word)), type_name(declaration.type)));
    }
    declaration.valid_ranges.push_back(*range);
  }
}

void read_access(Declaration& declaration, const Variable& attribute) {
  if (attribute.is_default() || attribute.value().count() < 1) return;
  const std::string& word = attribute.value().string();
  if (word == "EVENT") return;  // Only X11 panels looked at it.
  if (!declaration.file) {
    throw Error("TAE-ACCNOTALL",
                fmt::format("{} is not a FILE, and so takes no ACCESS", declaration.name));
  }
  if (word == "IN") declaration.access = Access::in;
  if (word == "OUT") declaration.access = Access::out;
  if (word == "INOUT") declaration.access = Access::inout;
}

void read_initial(Declaration& declaration, const Variable& attribute, Checks checks) {
  if (attribute.value().is_unset()) return;
  try {
    Value value = Value::null();
    for (const std::string& word : plain_texts(attribute.value(), declaration.decimals)) {
      if (word.empty() && declaration.type != Type::string) {
        throw Error("TAE-DFTERR", fmt::format("a number is missing from {}", declaration.name));
      }
      value.append(convert_word(declaration, word));
    }
    conform(declaration, value, checks);
    declaration.initial = std::move(value);
  } catch (const Error& error) {
    throw Error("TAE-DFTERR", fmt::format("bad {}: {}", attribute.name(), error.text()));
  }
}

void read_notes(Declaration& declaration, std::span<const Variable> given) {
  if (std::ranges::all_of(given, &Variable::is_default)) return;
  Notes notes;
  for (std::size_t i = 0; i < given.size(); ++i)
    notes.*note_attributes.at(i).second = join(words_of(given[i]), "");
  const bool is_name = declaration.type == Type::name;
  if (is_name ? !notes.flag.empty() || !notes.when.empty() : !notes.pattern.empty()) {
    throw Error(
        "TAE-NAMERR",
        fmt::format("{}: PATTERN is for a NAME parameter, and FLAG and WHEN are for the others",
                    declaration.name));
  }
  try {
    if (!notes.pattern.empty()) const OutputPattern checked(notes.pattern);
    if (!notes.when.empty()) parse_expression(notes.when, 0, Marks::absent);
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", declaration.name, fault.text()));
  }
  declaration.given_notes = std::make_shared<const Notes>(std::move(notes));
}

void settle_boolean(Declaration& declaration) {
  if (declaration.max_count > 1 || !declaration.valid_ranges.empty())
    throw Error("TAE-TYPERR", fmt::format("{} is a BOOLEAN, and so takes one value and no VALID",
                                          declaration.name));
  declaration.valid_ranges = {{0, 1}};
  if (declaration.initial.is_unset()) declaration.initial = Value(0);
}

void read_name_parameter(Attributes& result, const std::vector<Variable>& given) {
  const Declaration& declaration = result.declaration;
  if (declaration.variable_class != VariableClass::parameter) {
    throw Error("TAE-TYPERRN", fmt::format("{} cannot have the type NAME: only a parameter can",
                                           declaration.name));
  }
  if (given[count_at].value().count() > 0 || given[valid_at].value().count() > 0 ||
      !given[access_at].is_default() || given[initial_at].value().count() > 1) {
    throw Error("TAE-NAMERR", fmt::format("{} is a NAME parameter, and so takes no COUNT, VALID or "
                                          "ACCESS, and one name as its DEFAULT",
                                          declaration.name));
  }
  result.default_target = join(words_of(given[initial_at]), "");
}

}  // namespace

std::vector<Variable> attribute_parameters(VariableClass variable_class) {
  const auto optional = [](std::string name, Type type, int most, bool nullable = false) {
    return Variable(
        {.name = std::move(name), .type = type, .max_count = most, .nullable = nullable});
  };
  std::vector<Variable> parameters;
  parameters.reserve(quals_at + 1);
  parameters.emplace_back(Declaration{.name = "NAME", .max_count = limits::values});
  parameters.push_back(optional("TYPE", Type::string, 2));
  parameters.push_back(optional("COUNT", Type::open, 2));
  parameters.push_back(optional(variable_class == VariableClass::parameter ? "DEFAULT" : "INITIAL",
                                Type::open, limits::values, true));
  parameters.push_back(optional("VALID", Type::open, limits::values));
  parameters.emplace_back(Declaration{.name = "ACCESS",
                                      .keyword = true,
                                      .valid_strings = {"NOCHECK", "IN", "INOUT", "OUT", "EVENT"}});
  parameters.push_back(optional("QUALS", Type::string, 1, true));
  if (variable_class != VariableClass::parameter) return parameters;
  for (const auto& [name, member] : note_attributes)
    parameters.push_back(optional(name, Type::string, 1));
  return parameters;
}

std::vector<Variable> bind_attributes(const Arguments& arguments, VariableClass variable_class,
                                      const Caller& caller) {
  // Copies share their declarations, and so cost far less than making these anew.
  static const std::vector<Variable> of_parameter = attribute_parameters(VariableClass::parameter);
  static const std::vector<Variable> of_other = attribute_parameters(VariableClass::local);
  std::vector<Variable> given =
      variable_class == VariableClass::parameter ? of_parameter : of_other;
  bind_arguments(given, arguments, {.find = caller.find});
  require_parameters(std::span(given).first(1));
  return given;
}

Attributes read_attributes(const std::vector<Variable>& given, VariableClass variable_class,
                           Checks checks) {
  Attributes result{.names = words_of(given[names_at]),
                    .qualifier_proc = join(words_of(given[quals_at]), "")};
  for (const std::string& name : result.names) check_name(name);
  Declaration& declaration = result.declaration;
  declaration.name = result.names.front();
  declaration.variable_class = variable_class;
  declaration.decimals = checks.decimals;
  const bool is_void = read_type(declaration, words_of(given[type_at]));
  if (declaration.type == Type::name) {
    read_name_parameter(result, given);
  } else {
    read_count(declaration, words_of(given[count_at]));
    read_valid(declaration, words_of(given[valid_at]));
    read_access(declaration, given[access_at]);
    read_initial(declaration, given[initial_at], checks);
  }
  if (declaration.boolean) settle_boolean(declaration);
  read_notes(declaration, std::span(given).subspan(notes_at));
  if (is_void) {
    declaration.min_count = declaration.max_count = 1;
    declaration.nullable = true;
    declaration.initial = Value::null();
  }
  return result;
}

Attributes parse_attributes(const Arguments& arguments, VariableClass variable_class) {
  return read_attributes(bind_attributes(arguments, variable_class), variable_class);
}

std::vector<Variable> declare_variables(std::string_view statements, VariableClass variable_class) {
  std::vector<Variable> variables;
  if (statements.empty()) return variables;
  for (std::string& statement : split(statements, ';')) {
    Attributes attributes = parse_attributes(parse_arguments(statement), variable_class);
    for (const std::string& name : attributes.names) {
      attributes.declaration.name = name;
      variables.emplace_back(attributes.declaration);
    }
  }
  return variables;
}

Arguments parse_declaration(std::string_view statement, std::size_t start) {
  bool in_quotes = false;
  for (std::size_t at = start; at < statement.size(); ++at) {
    in_quotes ^= statement[at] == '"';
    if (in_quotes || statement[at] != '=' || !trim(statement.substr(at + 1)).starts_with('('))
      continue;
    const std::string_view before = trim(statement.substr(0, at));
    const std::string_view name = before.substr(before.find_last_of(" \t,") + 1);
    if (name.empty() || !abbreviates(name, "WHEN")) continue;
    // A condition is no list of values. It is hidden from the parser, which leaves all offsets
    // true.
    const std::size_t open = statement.find('(', at);
    const std::size_t size = find_condition_end(statement, open) - open;
    Arguments arguments =
        parse_arguments(std::string(statement).replace(open, size, size, 'x'), start);
    for (Argument& argument : arguments.items) {
      if (argument.name == name)
        argument.words = {std::string(trim(statement.substr(open + 1, size - 2)))};
    }
    return arguments;
  }
  return parse_arguments(statement, start);
}

Requirement parse_requirement(std::string_view statement, std::size_t start) {
  const std::size_t end = find_condition_end(statement, start);
  const Arguments rest = parse_arguments(statement, end);
  if (rest.fault || rest.items.size() > 1)
    throw Error("TAE-UNEXCH", "only a text in quotes may follow the condition of REQUIRE", end);
  const std::string condition(trim(statement.substr(start, end - start)));
  return {end, condition,
          rest.items.empty() ? condition + " must hold" : join(rest.items.front().words, " ")};
}

}  // namespace tae
