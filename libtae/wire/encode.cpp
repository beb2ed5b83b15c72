#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/layout.hpp"

namespace tae::wire {
namespace {

/// A block has no open ends.
template <class T>
std::vector<Range> closed(std::vector<Range> ranges) {
  for (Range& range : ranges)
    range = {std::max<double>(range.low, std::numeric_limits<T>::lowest()),
             std::min<double>(range.high, std::numeric_limits<T>::max())};
  return ranges;
}

using namespace layout;

std::optional<std::string> string_misfit(const std::string& owner, const std::string& string) {
  if (string.size() > max_string_bytes) {
    return fmt::format("{} is {}, {} bytes; allowed: at most {}", owner,
                       in_quotes(shortened(string)), string.size(), max_string_bytes);
  }
  if (string.find('\0') != std::string::npos) return owner + " holds a NUL character";
  return std::nullopt;
}

std::uint8_t flags_of(const Variable& variable) {
  const Declaration& declaration = variable.declaration();
  unsigned flags = flag::has_qualifier_field;
  if (declaration.variable_class == VariableClass::global) {
    if (declaration.intrinsic) flags |= flag::intrinsic | flag::undeletable;
    if (declaration.implicit) flags |= flag::implicit;
  } else if (declaration.variable_class == VariableClass::parameter) {
    if (declaration.keyword) flags |= flag::keyword;
    if (declaration.starts_page) flags |= flag::starts_page;
    if (variable.is_default()) flags |= flag::defaulted;
  }
  return static_cast<std::uint8_t>(flags);
}

std::uint8_t traits_of(const Declaration& declaration) {
  return static_cast<std::uint8_t>(static_cast<unsigned>(declaration.access) |
                                   (declaration.nullable ? trait::nullable : 0U) |
                                   (declaration.file ? trait::file : 0U));
}

/// Lays variables out in a growing pool. Places are byte offsets in the block.
class BlockWriter {
 public:
  explicit BlockWriter(bool valid_lists) : valid_lists_(valid_lists) {}

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

  /// Writes a list of variables and makes the pointer at `link` lead to it.
  void write_chain(std::size_t link, std::span<const Variable> variables) {
    for (const Variable& variable : variables) {
      const std::size_t at = allocate(link, record::size);
      write_variable(at, variable);
      link = at + record::next;
    }
    store(bytes_, link, null_pointer);
  }

  std::string finish(MessageType type, bool last) && {
    const auto units = static_cast<std::int64_t>((size() - header::pool) / unit);
    store(bytes_, header::type, type);
    store(bytes_, header::last, static_cast<std::uint8_t>(last));
    store(bytes_, header::length, static_cast<std::int64_t>(size()));
    store(bytes_, header::next_unit, units);
    store(bytes_, header::free_units, static_cast<std::int64_t>((max_block_bytes - size()) / unit));
    store(bytes_, header::top_unit, units);
    return std::move(bytes_);
  }

 private:
  /// Adds zeroed room and makes the pointer at `link` lead to it.
  std::size_t allocate(std::size_t link, std::size_t size) {
    const std::size_t at = bytes_.size();
    bytes_.resize(at + (size + unit - 1) / unit * unit);
    store(bytes_, link, static_cast<std::int64_t>((at - header::pool) / unit));
    return at;
  }

  void write_variable(std::size_t at, const Variable& variable) {
    write_declaration(at, variable.declaration());
    store(bytes_, at + record::flags, flags_of(variable));
    store(bytes_, at + record::count, static_cast<std::int16_t>(variable.value().count()));
    for (const std::size_t pointer : {record::valid, record::values, record::defaults})
      store(bytes_, at + pointer, null_pointer);
    write_chain(at + record::qualifiers, variable.qualifiers());
    write_values(at + record::values, variable.value().elements());
    if (valid_lists_) write_valid(at + record::valid, variable.declaration());
  }

  void write_declaration(std::size_t at, const Declaration& declaration) {
    const auto code = [](auto kind) {
      return static_cast<std::uint8_t>(static_cast<int>(kind) + 1);
    };
    const auto count = [](int n) { return static_cast<std::int16_t>(std::min(n, max_values)); };
    const Type type = std::min(declaration.type, Type::string);
    bytes_.replace(at + record::name, declaration.name.size(), declaration.name);
    store(bytes_, at + record::type, code(type));
    store(bytes_, at + record::variable_class, code(declaration.variable_class));
    if (declaration.variable_class == VariableClass::global)
      store(bytes_, at + record::defining_pdf, null_pointer);
    store(bytes_, at + record::min_count, count(declaration.min_count));
    store(bytes_, at + record::max_count, count(declaration.max_count));
    if (type == Type::string) {
      store(bytes_, at + record::max_length,
            static_cast<std::uint8_t>(std::min(declaration.max_length, max_string_bytes)));
    }
    store(bytes_, at + record::traits, traits_of(declaration));
  }

  void write_string(std::size_t link, const std::string& string) {
    const std::size_t at = allocate(link, string.size() + 1);
    bytes_.replace(at, string.size(), string);
  }

  void write_values(std::size_t link, std::span<const Scalar> elements) {
    if (elements.empty()) return;
    const std::size_t width = type_of(elements[0]) == Type::integer ? sizeof(std::int32_t) : unit;
    std::size_t at = allocate(link, elements.size() * width);
    for (const Scalar& element : elements) {
      if (const auto* integer = std::get_if<std::int32_t>(&element)) store(bytes_, at, *integer);
      if (const auto* real = std::get_if<double>(&element)) store(bytes_, at, *real);
      if (const auto* string = std::get_if<std::string>(&element)) write_string(at, *string);
      at += width;
    }
  }

  /// A VALID list is a count and then its entries, which are aligned as a `Field` is.
  template <class Field>
  std::size_t start_valid(std::size_t link, std::size_t entries, std::size_t fields_each) {
    const std::size_t at = allocate(link, (1 + entries * fields_each) * sizeof(Field));
    store(bytes_, at, static_cast<std::int32_t>(entries));
    return at + sizeof(Field);
  }

  template <class Bound>
  void write_ranges(std::size_t link, std::span<const Range> ranges) {
    std::size_t at = start_valid<Bound>(link, ranges.size(), 2);
    for (const Range& range : ranges) {
      store(bytes_, at, static_cast<Bound>(range.low));
      store(bytes_, at + sizeof(Bound), static_cast<Bound>(range.high));
      at += 2 * sizeof(Bound);
    }
  }

  void write_valid(std::size_t link, const Declaration& declaration) {
    const auto& strings = declaration.valid_strings;
    if (!strings.empty()) {
      const std::size_t at = start_valid<std::int64_t>(link, strings.size(), 1);
      for (std::size_t i = 0; i < strings.size(); ++i) write_string(at + i * unit, strings[i]);
    } else if (!declaration.valid_ranges.empty()) {
      if (declaration.type == Type::real)
        write_ranges<double>(link, closed<double>(declaration.valid_ranges));
      if (declaration.type == Type::integer)
        write_ranges<std::int32_t>(link, closed<std::int32_t>(declaration.valid_ranges));
    }
  }

  bool valid_lists_;
  std::string bytes_ = std::string(header::size, '\0');
};

BlockWriter laid_out(std::span<const Variable> variables, bool valid_lists) {
  for (const Variable& variable : variables)
    if (const auto reason = misfit(variable)) throw Error("TAE-PSETOVER", *reason);
  BlockWriter writer(valid_lists);
  writer.write_chain(header::first_variable, variables);
  return writer;
}

}  // namespace

std::optional<std::string> misfit(const Variable& variable) {
  const std::string& name = variable.name();
  if (name.size() > max_name_bytes) {
    return fmt::format("the name {} has {} characters; allowed: at most {}", shortened(name),
                       name.size(), max_name_bytes);
  }
  if (variable.value().count() > max_values) {
    return fmt::format("{} has {} values; allowed: at most {}", name, variable.value().count(),
                       max_values);
  }
  for (const Scalar& element : variable.value().elements()) {
    const auto* string = std::get_if<std::string>(&element);
    if (string == nullptr) break;
    if (auto reason = string_misfit(name, *string)) return reason;
  }
  for (const std::string& string : variable.declaration().valid_strings)
    if (auto reason = string_misfit("a VALID entry of " + name, string)) return reason;
  for (const Variable& qualifier : variable.qualifiers())
    if (auto reason = misfit(qualifier)) return reason;
  return std::nullopt;
}

std::string encode(MessageType type, std::span<const Variable> variables, Encoding encoding) {
  BlockWriter writer = laid_out(variables, encoding.valid_lists);
  if (writer.size() > max_block_bytes) {
    throw Error("TAE-PSETOVER", fmt::format("the variables take {} bytes; allowed: at most {}",
                                            writer.size(), max_block_bytes));
  }
  return std::move(writer).finish(type, encoding.last);
}

std::size_t encoded_size(const Variable& variable) {
  return laid_out({&variable, 1}, true).size() - header::size;
}

}  // namespace tae::wire
