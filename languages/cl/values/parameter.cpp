#include "languages/cl/values/parameter.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::cl {
namespace {

constexpr std::array<std::string_view, 10> type_codes{"b",      "i",    "r",     "s",    "f",
                                                      "struct", "gcur", "imcur", "ukey", "pset"};
constexpr std::array<std::string_view, 5> mode_words{"auto", "query", "hidden", "learn", "menu"};

}  // namespace

unsigned mode::parse(std::string_view text) {
  unsigned bits = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto* const word = std::ranges::find(mode_words, lower(text[at]),
                                               [](std::string_view each) { return each.front(); });
    if (word != mode_words.end()) {
      bits |= 1U << static_cast<unsigned>(word - mode_words.begin());
    } else if (!is_blank(text[at]) && text[at] != '+' && text[at] != ',') {
      throw Error("CL-VALUE", fmt::format("{} is no mode; allowed: the letters a, q, h, l and m",
                                          string_constant(shortened(text))));
    }
    at += word != mode_words.end() && abbreviates(*word, text.substr(at)) ? word->size() : 1;
  }
  return bits;
}

std::string mode::letters(unsigned bits) {
  std::string text;
  for (std::size_t bit = 0; bit < mode_words.size(); ++bit) {
    if ((bits >> bit & 1U) != 0) text += mode_words.at(bit).front();
  }
  return text;
}

std::size_t Description::element_count() const {
  double count = 1;
  for (const Dimension& dimension : dimensions) count *= std::max(dimension.length, 0);
  if (count < 1 || count > most_elements)
    throw Error("CL-VALUE", fmt::format("the array {} would have {} elements; allowed: 1 to {}",
                                        name, count, most_elements));
  return static_cast<std::size_t>(count);
}

void ElementBudget::charge(const Description& about) {
  if (about.is_array()) used_ += about.element_count();
  if (used_ > most_elements)
    throw Error("CL-VALUE", fmt::format("with {}, the arrays of this file have over {} elements",
                                        about.name, most_elements));
}

std::vector<std::string> Description::choices() const {
  if (type != ParameterType::string || !minimum.is(Datum::Kind::string) || minimum.is_indirect())
    return {};
  std::vector<std::string> words = split(minimum.text, '|');
  std::erase(words, "");
  return words;
}

std::string Description::type_code() const {
  return fmt::format("{}{}{}",
                     is_list      ? "*"
                     : is_array() ? "a"
                                  : "",
                     type_codes.at(static_cast<std::size_t>(type)), file_checks);
}

bool Description::set_type_code(std::string_view code) {
  std::string rest = lower(code);
  is_list = rest.starts_with('*');
  const bool names_array = rest.starts_with('a');
  if (is_list || names_array) rest.erase(0, 1);
  if (rest.starts_with('f') && rest.find_first_not_of("bnrtwe", 1) == std::string::npos) {
    file_checks = rest.substr(1);
    rest = "f";
  }
  const auto* const known = std::ranges::find(type_codes, rest);
  if (known == type_codes.end()) {
    throw Error(
        "CL-PARFILE",
        fmt::format("the type of {} is {}; allowed: b, i, r, s, f, struct, gcur, imcur, ukey, pset",
                    name, string_constant(shortened(code))));
  }
  type = static_cast<ParameterType>(known - type_codes.begin());
  return names_array;
}

std::string Description::range_text() const {
  if (kind() == Datum::Kind::string) return join(choices(), "|");
  return has_limits() ? minimum.shown() + ':' + maximum.shown() : "";
}

bool Description::is_within_limits(Datum& value) const {
  if (value.is_number()) {
    if (minimum.is_number() && maximum.is_number() && minimum.number > maximum.number) return true;
    return (!minimum.is_number() || value.number >= minimum.number) &&
           (!maximum.is_number() || value.number <= maximum.number);
  }
  std::vector<std::string> fitting = choices();
  if (fitting.empty() || !value.is(Datum::Kind::string) ||
      std::ranges::count(fitting, value.text) > 0)
    return true;
  // An empty choice, as in `|a|b|`, lets the value be empty.
  if (value.text.empty())
    return std::ranges::count(split(minimum.text, '|'), "") > 0 || fitting.size() == 1;
  std::erase_if(fitting,
                [&](const std::string& choice) { return !choice.starts_with(value.text); });
  if (fitting.size() == 1) value.text = fitting.front();
  return fitting.size() == 1;
}

Parameter::Parameter(Description description, Datum initial)
    : about(std::make_shared<Description>(std::move(description))), value(std::move(initial)) {
  if (about->is_array()) elements.assign(about->element_count(), Datum::indefinite());
}

Datum Parameter::converted(Datum given) const {
  const Datum::Kind wanted = about->is_list ? Datum::Kind::string : about->kind();
  if (given.kind == wanted || given.is_indirect()) return given;
  try {
    return given.as(wanted);
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", name(), fault.text()));
  }
}

void Parameter::store(Datum given) {
  value = converted(std::move(given));
  list.reset();
  has_list_ended = false;
}

Description& Parameter::redescribe() {
  const auto own = std::make_shared<Description>(*about);
  about = own;
  return *own;
}

Parameter* ParameterSet::find(std::string_view name) {
  return index_.find(all, name, &Parameter::name, std::equal_to{});
}

Parameter* ParameterSet::find_abbreviated(std::string_view name) {
  Parameter* found = find(name);
  if (found != nullptr) return found;
  for (const std::size_t position : index_.starting(all, name, &Parameter::name)) {
    Parameter& parameter = all[position];
    if (!parameter.name().starts_with(name)) continue;
    if (found != nullptr)
      throw Error("CL-NOPARAM",
                  fmt::format("{} could be {} or {}", name, found->name(), parameter.name()));
    found = &parameter;
  }
  return found;
}

std::vector<std::string> ParameterSet::names() const {
  std::vector<std::string> found;
  for (const Parameter& parameter : all) found.push_back(parameter.name());
  return found;
}

unsigned ParameterSet::mode() {
  const Parameter* const own = find("mode");
  return own != nullptr && !own->value.is_indirect() ? mode::parse(own->value.text) : 0;
}

}  // namespace tae::cl
