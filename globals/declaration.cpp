#include "globals/declaration.hpp"

#include <fmt/core.h>

#include <cmath>
#include "globals/error.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"

namespace tae {
namespace {

const char* key_for(Checks checks, const char* for_argument, const char* for_assignment) {
  return checks.source == Source::argument ? for_argument : for_assignment;
}

std::string describe_range(const Range& range, Type type) {
  const auto show = [type](double bound) {
    return type == Type::integer ? fmt::format("{:.0f}", bound) : display_real(bound);
  };
  if (std::isinf(range.low)) return std::isinf(range.high) ? "any" : show(range.high) + " or less";
  if (std::isinf(range.high)) return show(range.low) + " or more";
  if (range.low == range.high) return show(range.low);
  return fmt::format("{} to {}", show(range.low), show(range.high));
}

void check_count(const Declaration& declaration, int count, Checks checks) {
  if (count == 0 ? declaration.nullable || declaration.is_conditional()
                 : count >= declaration.min_count && count <= declaration.max_count) {
    return;
  }
  const char* key = count < declaration.min_count ? "TAE-TOOFEW" : "TAE-TOOMANY";
  std::string given = counted(count, "value");
  if (count == 0) {
    key = "TAE-NOTNULL";
    given = "the null value";
  }
  throw Error(key_for(checks, key, "TAE-BADVALCT"),
              fmt::format("{} is given {}; allowed: {}", declaration.name, given,
                          describe_count(declaration)));
}

void check_range(const Declaration& declaration, const Scalar& element, Checks checks) {
  const auto* integer = std::get_if<std::int32_t>(&element);
  const double number = integer != nullptr ? *integer : std::get<double>(element);
  if (declaration.in_valid_range(number)) return;
  throw Error(key_for(checks, "TAE-RANGE", "TAE-INVVAL"),
              fmt::format("{} is {}; allowed: {}", declaration.name, display_text(element),
                          describe_valid(declaration)));
}

void spell_as_declared(const Declaration& declaration, std::string& string, Checks checks) {
  const auto& valid = declaration.valid_strings;
  const Match match = match_abbreviation(string, valid);
  if (match.unique()) {
    string = valid[match.index()];
    return;
  }
  const std::string given = fmt::format("{} is {}", declaration.name, in_quotes(shortened(string)));
  if (match.ambiguous()) {
    std::vector<std::string> meanings;
    for (const std::size_t index : match.candidates) meanings.push_back(valid[index]);
    throw Error("TAE-AMBIGVAL", fmt::format("{}, which could be: {}", given, listing(meanings)));
  }
  throw Error(key_for(checks, "TAE-INVSTR", "TAE-INVVAL"),
              fmt::format("{}; allowed: {}{}", given, listing(valid), suggestion(string, valid)));
}

Error not_a_number(const Declaration& declaration, const std::string& word) {
  std::string allowed = describe_valid(declaration);
  const bool integer = declaration.type == Type::integer;
  if (!allowed.empty()) {
    allowed = fmt::format("{}, {}", integer ? "an integer" : "a number", allowed);
  } else {
    allowed =
        integer ? "an integer from -2147483648 to 2147483647" : "a number, such as 2.5 or 1e-3";
  }
  return {
      integer ? "TAE-INVINT" : "TAE-INVREAL",
      fmt::format("{} is {}; allowed: {}", declaration.name, in_quotes(shortened(word)), allowed)};
}

Scalar boolean_in(const Declaration& declaration, const std::string& word) {
  const std::string text = lower(trim(word));
  if (text == "yes" || text == "true" || text == "1") return 1;
  if (text == "no" || text == "false" || text == "0") return 0;
  throw Error("TAE-INVINT", fmt::format("{} is {}; allowed: yes, no, true, false, 1, 0",
                                        declaration.name, in_quotes(shortened(word))));
}

/// Blanks may stand around a number, and after its sign.
std::string without_blanks(std::string_view word) {
  word = trim(word);
  if (!word.starts_with('-') && !word.starts_with('+')) return std::string(word);
  return word.front() + std::string(trim(word.substr(1)));
}

}  // namespace

std::string_view declared_type_name(const Declaration& declaration) {
  if (declaration.keyword) return "keyword";
  if (declaration.boolean) return "boolean";
  return declaration.file ? "file" : type_name(declaration.type);
}

std::string describe_count(const Declaration& declaration) {
  std::string text = counted(declaration.max_count, "value");
  if (declaration.max_count != declaration.min_count)
    text = fmt::format("{} to {}", declaration.min_count, text);
  return declaration.nullable ? text + ", or null" : text;
}

std::string describe_valid(const Declaration& declaration) {
  if (declaration.type == Type::string) return listing(declaration.valid_strings);
  if (declaration.boolean) return "yes, no";
  std::vector<std::string> ranges;
  for (const Range& range : declaration.valid_ranges) {
    ranges.push_back(describe_range(range, declaration.type));
  }
  return listing(ranges);
}

void conform(const Declaration& declaration, Value& value, Checks checks) {
  if (value.is_unset()) return;
  check_count(declaration, value.count(), checks);
  for (Scalar& element : value.elements()) conform_element(declaration, element, checks);
}

void conform_element(const Declaration& declaration, Scalar& element, Checks checks) {
  if (type_of(element) != declaration.type && declaration.type != Type::open) {
    throw Error(key_for(checks, "TAE-BADTYPE", "TAE-MIXVAR"),
                fmt::format("{} is of type {}, but is given the {} {}", declaration.name,
                            type_name(declaration.type), type_name(type_of(element)),
                            shortened(display_text(element))));
  }
  auto* const string = std::get_if<std::string>(&element);
  if (string == nullptr) {
    if (checks.valid_lists && !declaration.valid_ranges.empty()) {
      check_range(declaration, element, checks);
    }
    return;
  }
  const std::size_t longest = checks.valid_lists ? declaration.max_length : limits::text_bytes;
  if (string->size() > longest) {
    throw Error("TAE-LONGSTR",
                fmt::format("{} is {}, {} characters; allowed: at most {}", declaration.name,
                            in_quotes(shortened(*string)), string->size(), longest));
  }
  if (checks.valid_lists && !declaration.valid_strings.empty()) {
    spell_as_declared(declaration, *string, checks);
  }
}

Scalar convert_word(const Declaration& declaration, const std::string& word) {
  if (declaration.boolean) return boolean_in(declaration, word);
  if (declaration.type == Type::integer) {
    if (word.empty()) return 0;
    if (const auto integer = parse_integer(word)) return *integer;
    if (const auto integer = parse_integer(without_blanks(word))) return *integer;
    throw not_a_number(declaration, word);
  }
  if (declaration.type == Type::real) {
    if (word.empty()) return 0.0;
    if (const auto number = parse_number(word, declaration.decimals)) return number->value;
    if (const auto number = parse_number(without_blanks(word), declaration.decimals))
      return number->value;
    if (const auto read = declaration.read_other_real; read != nullptr && read(word))
      return *read(word);
    throw not_a_number(declaration, word);
  }
  return word;
}

std::string typed_text(const Declaration& declaration, const Value& value) {
  if (declaration.boolean && value.count() == 1) return value.integer() != 0 ? "yes" : "no";
  return argument_text(value, declaration.decimals);
}

}  // namespace tae
