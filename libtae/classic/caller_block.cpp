#include "libtae/classic/caller_block.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "globals/text.hpp"
#include "libtae/classic/records.hpp"

namespace tae::classic {
namespace {

// A pool's bounds are kept in the header's spare bytes, as offsets from the start of the block.
constexpr std::size_t pool_top = offsetof(PARBLK, spare);
constexpr std::size_t pool_end = pool_top + sizeof(std::ptrdiff_t);

char* aligned(const char* at) {
  return const_cast<char*>(at) + (-reinterpret_cast<std::uintptr_t>(at) % alignof(VARIABLE));
}

void free_variables(VARIABLE* record) {
  while (record != nullptr) {
    free_variables(record->v_qualst.link);
    std::free(record->v_cvp);
    std::free(record->v_valid);
    std::free(std::exchange(record, record->v_link));
  }
}

}  // namespace

void CallerBlock::start_in_pool(int bytes, int mode) {
  std::memset(memory_, 0, offsetof(PARBLK, pool));
  write<int>(offsetof(PARBLK, mode), P_MODE_RESTRICT);
  write<std::ptrdiff_t>(pool_end, bytes);
  set_mode(mode);
  clear();
}

void CallerBlock::start_on_heap(int mode) {
  std::memset(memory_, 0, offsetof(PARBLK, pool));
  write<int>(offsetof(PARBLK, mode), P_MODE_TAE_ALLOC);
  set_mode(mode);
}

void CallerBlock::clear() {
  if (on_heap()) free_variables(first());
  write<VARIABLE*>(offsetof(PARBLK, symtab), nullptr);
  write<GENPTR>(offsetof(PARBLK, ctxptr), nullptr);
  write(pool_top, pool_start() - memory_);
}

void CallerBlock::set_mode(int mode) {
  const int storage = this->mode() & (P_MODE_RESTRICT | P_MODE_TAE_ALLOC);
  write(offsetof(PARBLK, mode),
        storage | ((mode & P_MODE_ABORT) != 0 ? P_MODE_ABORT : P_MODE_CONT));
}

VARIABLE* CallerBlock::find(std::string_view name) const {
  for (VARIABLE* record = first();; record = record->v_qualst.link) {
    const std::size_t dot = name.find(QUAL_SEP);
    while (record != nullptr && !equal_folded(record->v_name, name.substr(0, dot)))
      record = record->v_link;
    if (record == nullptr || dot == std::string_view::npos) return record;
    name.remove_prefix(dot + 1);
  }
}

VARIABLE& CallerBlock::require(std::string_view name, int type) const {
  VARIABLE* const record = find(name);
  if (record == nullptr) {
    throw Fault(P_BADNAME, "TAE-VBADNAME",
                fmt::format("the program uses {}, which is not among its variables", name));
  }
  if (type != 0 && record->v_type != type) {
    throw Fault(P_BADTYPE, "TAE-VBADTYPE",
                fmt::format("{} is of type {}, but the program uses it as {}", name,
                            type_name(static_cast<Type>(record->v_type - 1)),
                            type_name(static_cast<Type>(type - 1))));
  }
  return *record;
}

void CallerBlock::append(std::span<const Variable> variables, VARIABLE* owner) {
  VARIABLE* last = owner != nullptr ? owner->v_qualst.link : first();
  while (last != nullptr && last->v_link != nullptr) last = last->v_link;
  for (const Variable& variable : variables) {
    VARIABLE* const record = build(variable);
    if (last != nullptr) {
      last->v_link = record;
    } else if (owner != nullptr) {
      owner->v_qualst.link = record;
    } else {
      write(offsetof(PARBLK, symtab), record);
    }
    last = record;
  }
}

VARIABLE* CallerBlock::build(const Variable& variable) {
  const auto top = read<std::ptrdiff_t>(pool_top);
  const Allocator fresh = [this](std::size_t bytes) { return allocate(bytes); };
  auto* const record = new (allocate(sizeof(VARIABLE))) VARIABLE(record_for(variable));
  try {
    record->v_cvp = lay_out_value(variable.value(), fresh);
    record->v_valid = lay_out_valid(variable.declaration(), fresh);
    append(variable.qualifiers(), record);
  } catch (...) {
    if (on_heap()) free_variables(record);
    write(pool_top, top);
    throw;
  }
  return record;
}

void CallerBlock::set_value(VARIABLE& variable, const Value& value) {
  if (on_heap() && value.elements().empty()) std::free(variable.v_cvp);
  variable.v_cvp =
      lay_out_value(value, [&](std::size_t bytes) { return reallocate(variable.v_cvp, bytes); });
  variable.v_count = static_cast<COMPACT_COUNT>(value.count());
}

void CallerBlock::set_valid(VARIABLE& variable, const Declaration& declaration) {
  GENPTR list = lay_out_valid(
      declaration, [&](std::size_t bytes) { return reallocate(variable.v_valid, bytes); });
  if (on_heap() && list == nullptr) std::free(variable.v_valid);
  variable.v_valid = list;
}

char* CallerBlock::pool_start() const { return aligned(memory_ + offsetof(PARBLK, pool)); }

char* CallerBlock::claim(char* at, std::size_t bytes) {
  const std::ptrdiff_t top = at - memory_ + static_cast<std::ptrdiff_t>(bytes);
  const auto end = read<std::ptrdiff_t>(pool_end);
  if (top > end) {
    throw Fault(P_NOROOM, "TAE-VNOROOM",
                fmt::format("the variables do not fit in the program's block of {} bytes", end));
  }
  write(pool_top, std::max(top, read<std::ptrdiff_t>(pool_top)));
  return at;
}

char* CallerBlock::allocate(std::size_t bytes) {
  if (!on_heap()) return claim(aligned(memory_ + read<std::ptrdiff_t>(pool_top)), bytes);
  void* const piece = std::malloc(bytes);
  if (piece == nullptr) throw std::bad_alloc();
  return static_cast<char*>(piece);
}

char* CallerBlock::reallocate(GENPTR& old, std::size_t bytes) {
  if (on_heap()) {
    char* const piece = allocate(bytes);
    std::free(old);
    return piece;
  }
  // The lowest gap that will do. Since gaps are found from what is in use, a pool needs no free
  // list, and no number of updates fills it.
  std::vector<Extent> used;
  collect_extents(first(), &old, used);
  std::ranges::sort(used, {}, &Extent::start);
  const char* const top = memory_ + read<std::ptrdiff_t>(pool_top);
  char* gap = pool_start();
  for (const Extent& extent : used) {
    if (extent.start < memory_ || extent.start >= top) continue;  // The program's own string.
    if (extent.start - gap >= static_cast<std::ptrdiff_t>(bytes)) break;
    gap = std::max(gap, aligned(extent.start + extent.bytes));
  }
  return claim(gap, bytes);
}

}  // namespace tae::classic
