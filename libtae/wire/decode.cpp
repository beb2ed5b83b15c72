#include <fmt/core.h>

#include <algorithm>

#include "globals/error.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/layout.hpp"
#include "libtae/wire/restored.hpp"

namespace tae::wire {
namespace {

using namespace layout;

Error damaged_block(std::string cause) { return {"TAE-PARBLK", std::move(cause)}; }

/// A numeric field of a variable's record, which must lie in a range.
template <class Number>
int field_in(std::string_view fields, std::size_t offset, int low, int high, const char* what) {
  const int number = load<Number>(fields, offset);
  if (number >= low && number <= high) return number;
  throw damaged_block(
      fmt::format("a variable's {} is {}; expected: {} to {}", what, number, low, high));
}

void read_flags(Declaration& declaration, unsigned flags) {
  if (declaration.variable_class == VariableClass::global) {
    declaration.intrinsic = (flags & flag::intrinsic) != 0;
    declaration.implicit = (flags & flag::implicit) != 0;
  } else if (declaration.variable_class == VariableClass::parameter) {
    declaration.keyword = (flags & flag::keyword) != 0;
    declaration.starts_page = (flags & flag::starts_page) != 0;
  }
}

Declaration declaration_in(std::string_view fields) {
  const std::string_view name = fields.substr(record::name, max_name_bytes + 1);
  if (name.find('\0') == std::string_view::npos) throw damaged_block("a name has no end");
  Declaration declaration{.name = std::string(name.substr(0, name.find('\0')))};
  declaration.type =
      static_cast<Type>(field_in<std::uint8_t>(fields, record::type, 1, 3, "type") - 1);
  declaration.variable_class = static_cast<VariableClass>(
      field_in<std::uint8_t>(fields, record::variable_class, 1, 3, "class") - 1);
  read_flags(declaration, load<std::uint8_t>(fields, record::flags));

  // The original's library leaves both counts 0 in a variable that it makes null.
  declaration.min_count = std::max<int>(1, load<std::int16_t>(fields, record::min_count));
  declaration.max_count =
      std::max<int>(declaration.min_count, load<std::int16_t>(fields, record::max_count));
  const std::size_t max_length = load<std::uint8_t>(fields, record::max_length);
  if (declaration.type == Type::string && max_length < max_string_bytes)
    declaration.max_length = max_length;

  const unsigned traits = load<std::uint8_t>(fields, record::traits);
  declaration.access = static_cast<Access>(traits & trait::access);
  declaration.nullable = (traits & trait::nullable) != 0;
  declaration.file = (traits & trait::file) != 0;
  return declaration;
}

/// Follows a block's pointers. Objects never overlap, so together they are no larger than the
/// block: holding them to that also stops loops, and keeps time and memory linear.
class BlockReader {
 public:
  explicit BlockReader(std::string_view block)
      : pool_(block.substr(header::pool)), unread_(block.size() - header::size) {}

  std::vector<Variable> chain(std::int64_t pointer, int depth) {
    if (depth > limits::nesting) throw damaged_block("qualifiers are nested too deeply");
    std::vector<Variable> variables;
    while (pointer != null_pointer) {
      const std::string_view fields = take(pointer, record::size);
      variables.push_back(variable(fields, depth));
      pointer = pointer_at(fields, record::next);
    }
    return variables;
  }

 private:
  static std::int64_t pointer_at(std::string_view bytes, std::size_t offset) {
    return load<std::int64_t>(bytes, offset);
  }

  /// The pool from `pointer` on, which is at least one unit.
  [[nodiscard]] std::string_view from(std::int64_t pointer) const {
    const auto units = static_cast<std::int64_t>(pool_.size() / unit);
    if (pointer < 0 || pointer >= units)
      throw damaged_block(fmt::format("a pointer leads to unit {} of {}", pointer, units));
    return pool_.substr(static_cast<std::size_t>(pointer) * unit);
  }

  std::string_view take(std::int64_t pointer, std::size_t size) {
    const std::string_view rest = from(pointer);
    if (size > rest.size()) throw damaged_block("a variable runs past the end of its block");
    if (size > unread_) throw damaged_block("variables overlap, or their list is a loop");
    unread_ -= size;
    return rest.substr(0, size);
  }

  std::string string(std::int64_t pointer) {
    const std::size_t length = from(pointer).substr(0, max_string_bytes + 1).find('\0');
    if (length == std::string_view::npos)
      throw damaged_block(fmt::format("a string does not end within {} bytes", max_string_bytes));
    return std::string(take(pointer, length + 1).substr(0, length));
  }

  Variable variable(std::string_view fields, int depth) {
    Declaration declaration = declaration_in(fields);
    const unsigned flags = load<std::uint8_t>(fields, record::flags);
    const int count = field_in<std::int16_t>(fields, record::count, -1, max_values, "count");
    Value held = value(declaration.type, count, pointer_at(fields, record::values));
    read_valid(declaration, pointer_at(fields, record::valid));
    std::vector<Variable> qualifiers;
    if ((flags & flag::has_qualifier_field) != 0)
      qualifiers = chain(pointer_at(fields, record::qualifiers), depth + 1);
    const bool defaulted =
        declaration.variable_class == VariableClass::parameter && (flags & flag::defaulted) != 0;
    return restored(std::move(declaration), std::move(held), defaulted, std::move(qualifiers));
  }

  Value value(Type type, int count, std::int64_t pointer) {
    if (count <= 0) return count == 0 ? Value::null() : Value();
    const std::size_t width = type == Type::integer ? sizeof(std::int32_t) : unit;
    const std::string_view bytes = take(pointer, static_cast<std::size_t>(count) * width);
    std::vector<Scalar> elements;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
      if (type == Type::integer) elements.emplace_back(load<std::int32_t>(bytes, at));
      if (type == Type::real) elements.emplace_back(load<double>(bytes, at));
      if (type == Type::string) elements.emplace_back(string(pointer_at(bytes, at)));
    }
    return Value(std::move(elements));
  }

  /// What follows the count of a VALID list.
  template <class Field>
  std::string_view valid_entries(std::int64_t pointer, std::size_t fields_each) {
    const std::size_t entries = load<std::uint32_t>(from(pointer), 0);
    return take(pointer, (1 + entries * fields_each) * sizeof(Field)).substr(sizeof(Field));
  }

  template <class Bound>
  std::vector<Range> ranges(std::int64_t pointer) {
    const std::string_view bytes = valid_entries<Bound>(pointer, 2);
    std::vector<Range> list;
    for (std::size_t at = 0; at < bytes.size(); at += 2 * sizeof(Bound)) {
      list.push_back({static_cast<double>(load<Bound>(bytes, at)),
                      static_cast<double>(load<Bound>(bytes, at + sizeof(Bound)))});
    }
    return list;
  }

  void read_valid(Declaration& declaration, std::int64_t pointer) {
    if (pointer == null_pointer) return;
    if (declaration.type == Type::integer) declaration.valid_ranges = ranges<std::int32_t>(pointer);
    if (declaration.type == Type::real) declaration.valid_ranges = ranges<double>(pointer);
    if (declaration.type != Type::string) return;
    const std::string_view bytes = valid_entries<std::int64_t>(pointer, 1);
    for (std::size_t at = 0; at < bytes.size(); at += unit)
      declaration.valid_strings.push_back(string(pointer_at(bytes, at)));
  }

  std::string_view pool_;
  std::size_t unread_;
};

}  // namespace

std::size_t announced_length(std::string_view prefix) {
  if (prefix.size() < length_prefix_bytes)
    throw damaged_block(fmt::format("a block ends after {} bytes", prefix.size()));
  const auto length = load<std::uint64_t>(prefix, header::length);
  if (length < header::size || length > max_block_bytes) {
    throw damaged_block(fmt::format("a block gives its length as {} bytes; expected: {} to {}",
                                    length, header::size, max_block_bytes));
  }
  return length;
}

Block decode(std::string_view bytes) {
  const std::size_t length = announced_length(bytes);
  if (bytes.size() < length)
    throw damaged_block(fmt::format("a block of {} bytes ends after {}", length, bytes.size()));
  BlockReader reader(bytes.substr(0, length));
  return {load<MessageType>(bytes, header::type),
          reader.chain(load<std::int64_t>(bytes, header::first_variable), 0)};
}

}  // namespace tae::wire
