#include "libtae/classic/records.hpp"

#include <algorithm>
#include <cstring>
#include <span>

#include "libtae/include/parblk.inc"
#include "libtae/wire/layout.hpp"
#include "libtae/wire/restored.hpp"

namespace tae::classic {
namespace {

// Code compiled with the original's headers must be able to share blocks with ours.
static_assert(sizeof(VARIABLE) == wire::layout::record::size);
static_assert(offsetof(VARIABLE, v_size) == wire::layout::record::max_length);
static_assert(offsetof(VARIABLE, v_cvp) == wire::layout::record::values);
static_assert(offsetof(PARBLK, symtab) == wire::layout::header::first_variable);
static_assert(offsetof(PARBLK, pool) == wire::layout::header::pool);

template <class Entry>
std::span<Entry> entries_of(const VARIABLE& record) {
  if (record.v_valid == nullptr) return {};
  return {valid_entries<Entry>(record.v_valid), static_cast<std::size_t>(valid_count(record))};
}

template <class Entry>
std::vector<Range> ranges_of(const VARIABLE& record) {
  std::vector<Range> ranges;
  for (const Entry& entry : entries_of<Entry>(record))
    ranges.push_back({static_cast<double>(entry.low), static_cast<double>(entry.high)});
  return ranges;
}

/// `head` bytes, then a vector of pointers, then the strings.
GENPTR lay_out_strings(std::size_t head, std::span<const std::string> strings,
                       const Allocator& allocate) {
  const std::size_t text_offset = head + strings.size() * sizeof(TEXT*);
  std::size_t bytes = text_offset;
  for (const std::string& string : strings) bytes += string.size() + 1;
  char* const piece = allocate(bytes);
  auto** pointer = reinterpret_cast<TEXT**>(piece + head);
  char* text = piece + text_offset;
  for (const std::string& string : strings) {
    *pointer++ = text;
    text = std::copy_n(string.c_str(), string.size() + 1, text);
  }
  return piece;
}

template <class Number>
GENPTR lay_out_numbers(std::span<const Scalar> elements, const Allocator& allocate) {
  char* const piece = allocate(elements.size() * sizeof(Number));
  std::ranges::transform(elements, reinterpret_cast<Number*>(piece),
                         [](const Scalar& element) { return std::get<Number>(element); });
  return piece;
}

template <class Entry>
GENPTR lay_out_ranges(std::span<const Range> ranges, const Allocator& allocate) {
  using Bound = decltype(Entry::low);
  char* const piece = allocate(alignof(Entry) + ranges.size() * sizeof(Entry));
  std::ranges::transform(ranges, valid_entries<Entry>(piece), [](Range range) {
    return Entry{static_cast<Bound>(range.low), static_cast<Bound>(range.high)};
  });
  return piece;
}

void collect_text(const char* text, std::vector<Extent>& extents) {
  extents.push_back({text, std::strlen(text) + 1});
}

void collect_value(const VARIABLE& record, std::vector<Extent>& extents) {
  const std::size_t width = record.v_type == V_INTEGER ? sizeof(TAEINT) : sizeof(TAEFLOAT);
  extents.push_back({record.v_cvp, width * static_cast<std::size_t>(record.v_count)});
  if (record.v_type != V_STRING) return;
  for (int i = 0; i < record.v_count; ++i) collect_text(SVAL(record, i), extents);
}

void collect_valid(const VARIABLE& record, std::vector<Extent>& extents) {
  const auto more = static_cast<std::size_t>(valid_count(record) - 1);
  std::size_t bytes = sizeof(S_VALID) + more * sizeof(S_RANGE);
  if (record.v_type == V_INTEGER) bytes = sizeof(I_VALID) + more * sizeof(I_RANGE);
  if (record.v_type == V_REAL) bytes = sizeof(R_VALID) + more * sizeof(R_RANGE);
  extents.push_back({record.v_valid, bytes});
  if (record.v_type != V_STRING) return;
  for (const S_RANGE& entry : entries_of<S_RANGE>(record)) collect_text(entry.string, extents);
}

}  // namespace

Value value_of(const VARIABLE& record) {
  if (record.v_count < 0) return {};
  std::vector<Scalar> elements;
  for (int i = 0; i < record.v_count; ++i) {
    if (record.v_type == V_INTEGER) elements.emplace_back(IVAL(record, i));
    if (record.v_type == V_REAL) elements.emplace_back(RVAL(record, i));
    if (record.v_type == V_STRING) elements.emplace_back(std::string(SVAL(record, i)));
  }
  return Value(std::move(elements));
}

Declaration declaration_of(const VARIABLE& record) {
  const bool parameter = record.v_class == V_PARM;
  const bool global = record.v_class == V_GLOBAL;
  Declaration declaration{.name = record.v_name,
                          .type = static_cast<Type>(record.v_type - 1),
                          .variable_class = static_cast<VariableClass>(record.v_class - 1),
                          .min_count = std::max<int>(1, record.v_minc),
                          .max_count = std::max<int>(1, record.v_maxc),
                          .nullable = record.v_nullable != 0,
                          .max_length = record.v_size,
                          .keyword = parameter && record.v_keyword != 0,
                          .file = record.v_file != 0,
                          .access = static_cast<Access>(record.v_filemode),
                          .starts_page = parameter && record.v_page != 0,
                          .intrinsic = global && record.v_intrinsic != 0,
                          .implicit = global && record.v_implicit != 0};
  if (record.v_type == V_INTEGER) declaration.valid_ranges = ranges_of<I_RANGE>(record);
  if (record.v_type == V_REAL) declaration.valid_ranges = ranges_of<R_RANGE>(record);
  if (record.v_type == V_STRING) {
    for (const S_RANGE& entry : entries_of<S_RANGE>(record))
      declaration.valid_strings.emplace_back(entry.string);
  }
  return declaration;
}

std::vector<Variable> variables_from(const VARIABLE* first) {
  std::vector<Variable> variables;
  for (const VARIABLE* record = first; record != nullptr; record = record->v_link) {
    variables.push_back(wire::restored(declaration_of(*record), value_of(*record),
                                       record->v_class == V_PARM && record->v_default != 0,
                                       variables_from(record->v_qualst.link)));
  }
  return variables;
}

VARIABLE record_for(const Variable& variable) {
  const Declaration& declaration = variable.declaration();
  VARIABLE record;
  std::memset(&record, 0, sizeof record);  // Braces would clear only one member of each union.
  declaration.name.copy(record.v_name, NAMESIZ);
  record.v_type = static_cast<TINY>(static_cast<int>(std::min(declaration.type, Type::string)) + 1);
  record.v_class = static_cast<TINY>(static_cast<int>(declaration.variable_class) + 1);
  record.v_pv12 = 1;
  if (record.v_class == V_PARM) {
    record.v_keyword = declaration.keyword;
    record.v_default = variable.is_default();
    record.v_page = declaration.starts_page;
  } else if (record.v_class == V_GLOBAL) {
    record.v_protect = record.v_intrinsic = declaration.intrinsic;
    record.v_implicit = declaration.implicit;
  }
  record.v_count = static_cast<COMPACT_COUNT>(variable.value().count());
  record.v_minc = static_cast<COMPACT_COUNT>(std::min(declaration.min_count, MAXVAL));
  record.v_maxc = static_cast<COMPACT_COUNT>(std::min(declaration.max_count, MAXVAL));
  record.v_size = static_cast<UTINY>(std::min<std::size_t>(declaration.max_length, STRINGSIZ));
  record.v_filemode = static_cast<unsigned>(declaration.access);
  record.v_nullable = declaration.nullable;
  record.v_file = declaration.file;
  return record;
}

GENPTR lay_out_value(const Value& value, const Allocator& allocate) {
  const auto elements = value.elements();
  if (elements.empty()) return nullptr;
  if (type_of(elements[0]) == Type::integer) return lay_out_numbers<TAEINT>(elements, allocate);
  if (type_of(elements[0]) == Type::real) return lay_out_numbers<TAEFLOAT>(elements, allocate);
  return lay_out_strings(0, value.strings(), allocate);
}

GENPTR lay_out_valid(const Declaration& declaration, const Allocator& allocate) {
  const auto& ranges = declaration.valid_ranges;
  const auto& strings = declaration.valid_strings;
  if (ranges.empty() && strings.empty()) return nullptr;
  GENPTR list = !strings.empty() ? lay_out_strings(offsetof(S_VALID, slist), strings, allocate)
                : declaration.type == Type::integer ? lay_out_ranges<I_RANGE>(ranges, allocate)
                                                    : lay_out_ranges<R_RANGE>(ranges, allocate);
  *reinterpret_cast<COUNT*>(list) = static_cast<COUNT>(std::max(ranges.size(), strings.size()));
  return list;
}

void collect_extents(const VARIABLE* first, const GENPTR* except, std::vector<Extent>& extents) {
  for (const VARIABLE* record = first; record != nullptr; record = record->v_link) {
    extents.push_back({reinterpret_cast<const char*>(record), sizeof(VARIABLE)});
    if (record->v_count > 0 && &record->v_cvp != except) collect_value(*record, extents);
    if (valid_count(*record) > 0 && &record->v_valid != except) collect_valid(*record, extents);
    collect_extents(record->v_qualst.link, except, extents);
  }
}

}  // namespace tae::classic
