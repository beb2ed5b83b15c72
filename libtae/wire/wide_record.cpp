#include "libtae/wire/wide_record.hpp"

#include <array>

#include "globals/error.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/restored.hpp"

namespace tae::wire {
namespace {

/// In the order of their bytes.
constexpr std::array wide_flags{&Declaration::nullable,  &Declaration::keyword,
                                &Declaration::file,      &Declaration::starts_page,
                                &Declaration::intrinsic, &Declaration::implicit};

void append_length(std::string& bytes, std::size_t length) {
  append(bytes, static_cast<std::uint32_t>(length));
}

void append_text(std::string& bytes, const std::string& text) {
  append_length(bytes, text.size());
  bytes += text;
}

void append_declaration(std::string& bytes, const Declaration& declaration) {
  append_text(bytes, declaration.name);
  append(bytes, declaration.type);
  append(bytes, declaration.variable_class);
  append(bytes, declaration.access);
  for (const auto member : wide_flags) append(bytes, declaration.*member);
  append<std::int32_t>(bytes, declaration.min_count);
  append<std::int32_t>(bytes, declaration.max_count);
  append_length(bytes, declaration.max_length);
  append_length(bytes, declaration.valid_ranges.size());
  for (const Range& range : declaration.valid_ranges) {
    append(bytes, range.low);
    append(bytes, range.high);
  }
  append_length(bytes, declaration.valid_strings.size());
  for (const std::string& string : declaration.valid_strings) append_text(bytes, string);
}

void append_variable(std::string& bytes, const Variable& variable) {
  append_declaration(bytes, variable.declaration());
  append(bytes, variable.is_default());
  append<std::int32_t>(bytes, variable.value().count());
  for (const Scalar& element : variable.value().elements()) {
    if (const auto* integer = std::get_if<std::int32_t>(&element)) append(bytes, *integer);
    if (const auto* real = std::get_if<double>(&element)) append(bytes, *real);
    if (const auto* string = std::get_if<std::string>(&element)) append_text(bytes, *string);
  }
  append_length(bytes, variable.qualifiers().size());
  for (const Variable& qualifier : variable.qualifiers()) append_variable(bytes, qualifier);
}

/// No room is reserved for a list in advance, so a false length costs no memory.
class WideReader {
 public:
  explicit WideReader(std::string_view bytes) : rest_(bytes) {}

  Variable whole() {
    Variable only = variable(0);
    expect(rest_.empty(), "a variable is followed by stray bytes");
    return only;
  }

 private:
  static void expect(bool holds, const char* cause) {
    if (!holds) throw Error("TAE-PARBLK", cause);
  }

  std::string_view take(std::size_t size) {
    expect(size <= rest_.size(), "a variable runs past the end of its record");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }
  template <class Number>
  Number number() {
    return load<Number>(take(sizeof(Number)), 0);
  }
  std::size_t length() { return number<std::uint32_t>(); }
  std::string text() { return std::string(take(length())); }
  template <class Choice>
  Choice choice(Choice greatest) {
    const auto code = number<std::uint8_t>();
    expect(code <= static_cast<std::uint8_t>(greatest), "a variable has an unknown type or flag");
    return static_cast<Choice>(code);
  }

  Declaration declaration() {
    Declaration read{.name = text()};
    read.type = choice(Type::open);
    read.variable_class = choice(VariableClass::parameter);
    read.access = choice(Access::inout);
    for (const auto member : wide_flags) read.*member = choice(true);
    read.min_count = number<std::int32_t>();
    read.max_count = number<std::int32_t>();
    expect(read.min_count >= 1 && read.min_count <= read.max_count,
           "a variable has no valid count");
    read.max_length = length();
    for (std::size_t left = length(); left > 0; --left)
      read.valid_ranges.push_back({number<double>(), number<double>()});
    for (std::size_t left = length(); left > 0; --left) read.valid_strings.push_back(text());
    return read;
  }

  Value value(Type type) {
    const auto count = number<std::int32_t>();
    if (count < 0) return {};
    expect(count == 0 || type <= Type::string, "a variable has values but no type");
    std::vector<Scalar> elements;
    for (int i = 0; i < count; ++i) {
      if (type == Type::integer) elements.emplace_back(number<std::int32_t>());
      if (type == Type::real) elements.emplace_back(number<double>());
      if (type == Type::string) elements.emplace_back(text());
    }
    return Value(std::move(elements));
  }

  Variable variable(int depth) {
    expect(depth <= limits::nesting, "qualifiers are nested too deeply");
    Declaration declared = declaration();
    const bool defaulted = choice(true);
    Value held = value(declared.type);
    std::vector<Variable> qualifiers;
    for (std::size_t left = length(); left > 0; --left) qualifiers.push_back(variable(depth + 1));
    return restored(std::move(declared), std::move(held), defaulted, std::move(qualifiers));
  }

  std::string_view rest_;
};

}  // namespace

std::string encode_wide(const Variable& variable) {
  std::string bytes;
  append_variable(bytes, variable);
  return bytes;
}

Variable decode_wide(std::string_view bytes) { return WideReader(bytes).whole(); }

}  // namespace tae::wire
