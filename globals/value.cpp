#include "globals/value.hpp"

#include <fmt/core.h>

#include "globals/number.hpp"
#include "globals/text.hpp"

namespace tae {
namespace {

template <class AppendElement>
void append_list(std::string& text, const Value& value, AppendElement append_element) {
  if (value.count() > 1) text += '(';
  for (const Scalar& element : value.elements()) {
    if (&element != value.elements().data()) text += ',';
    append_element(element);
  }
  if (value.count() > 1) text += ')';
}

}  // namespace

std::string_view type_name(Type type) {
  switch (type) {
    case Type::integer: return "integer";
    case Type::real: return "real";
    case Type::string: return "string";
    case Type::name: return "name";
    case Type::open: break;
  }
  return "any";
}

Value::Value(std::vector<Scalar> elements) : count_(static_cast<int>(elements.size())) {
  if (count_ == 1) {
    single_ = std::move(elements.front());
  } else {
    many_ = std::move(elements);
  }
}

Value Value::of_strings(std::span<const std::string> strings) {
  return Value(std::vector<Scalar>(strings.begin(), strings.end()));
}

std::vector<std::string> Value::strings() const {
  std::vector<std::string> result;
  for (const Scalar& element : elements()) result.push_back(std::get<std::string>(element));
  return result;
}

void Value::append(Scalar scalar) {
  if (count_ <= 0) {
    single_ = std::move(scalar);
    count_ = 1;
    return;
  }
  if (count_ == 1) many_.push_back(std::move(single_));
  many_.push_back(std::move(scalar));
  ++count_;
}

bool operator==(const Value& a, const Value& b) {
  return a.count_ == b.count_ && std::ranges::equal(a.elements(), b.elements());
}

void append_substitution(std::string& text, const Value& value) {
  append_list(text, value, [&](const Scalar& element) {
    if (const auto* string = std::get_if<std::string>(&element)) {
      text += *string;
    } else if (const auto* integer = std::get_if<std::int32_t>(&element)) {
      append_integer(text, *integer);
    } else {
      text += fmt::format("{:.12e}", std::get<double>(element));
    }
  });
}

std::string display_text(const Scalar& scalar) {
  if (const auto* string = std::get_if<std::string>(&scalar)) return in_quotes(*string);
  if (const auto* real = std::get_if<double>(&scalar)) return display_real(*real);
  return plain_text(scalar);
}

std::string argument_text(const Value& value, Decimals decimals) {
  if (value.is_null()) return "--";
  std::string text;
  append_list(text, value, [&](const Scalar& element) {
    text +=
        type_of(element) == Type::string ? display_text(element) : plain_text(element, decimals);
  });
  return text;
}

std::string plain_text(const Scalar& scalar, Decimals decimals) {
  if (const auto* string = std::get_if<std::string>(&scalar)) return *string;
  if (const auto* real = std::get_if<double>(&scalar)) return exact_real(*real, decimals);
  return std::to_string(std::get<std::int32_t>(scalar));
}

std::vector<std::string> plain_texts(const Value& value, Decimals decimals) {
  std::vector<std::string> texts;
  for (const Scalar& element : value.elements()) texts.push_back(plain_text(element, decimals));
  return texts;
}

}  // namespace tae
