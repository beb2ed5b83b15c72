#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "globals/variable.hpp"
#include "libtae/include/symtab.inc"

/// Between our variables and the `VARIABLE` records that programs read.
namespace tae::classic {

Value value_of(const VARIABLE& record);
Declaration declaration_of(const VARIABLE& record);
/// The whole list that starts at `first`.
std::vector<Variable> variables_from(const VARIABLE* first);

/// A record that points to nothing yet.
VARIABLE record_for(const Variable& variable);

/// Gives memory of a size, aligned for any field.
using Allocator = std::function<char*(std::size_t)>;
/// What `v_cvp` and `v_valid` point to, each in one piece with its strings; null if it is empty.
GENPTR lay_out_value(const Value& value, const Allocator& allocate);
GENPTR lay_out_valid(const Declaration& declaration, const Allocator& allocate);

struct Extent {
  const char* start;
  std::size_t bytes;
};
/// Adds all the memory that a list of variables uses, but for what hangs from the field `except`.
void collect_extents(const VARIABLE* first, const GENPTR* except, std::vector<Extent>& extents);

/// The entries of a VALID list, which run past the one that is declared.
template <class Entry>
Entry* valid_entries(GENPTR list) {
  return reinterpret_cast<Entry*>(list + alignof(Entry));
}
inline int valid_count(const VARIABLE& record) {
  return record.v_valid == nullptr ? 0 : *reinterpret_cast<const COUNT*>(record.v_valid);
}

}  // namespace tae::classic
