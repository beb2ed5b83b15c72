#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"
#include "libtae/classic/fault.hpp"

namespace tae::classic {

/// A view of a block in the program's memory, whose variables lie in its pool or, for the Vm_
/// calls, on the heap. A variable never moves; its values do when they are replaced. Running out of
/// room is P_NOROOM, and leaves the variable as it was.
class CallerBlock {
 public:
  /// The header may be aligned to only 4 bytes, since Fortran declares a block as INTEGERs.
  explicit CallerBlock(void* memory) : memory_(static_cast<char*>(memory)) {}

  /// These make an empty block of memory that held anything.
  void start_in_pool(int bytes, int mode);
  void start_on_heap(int mode);
  /// Drops every variable.
  void clear();

  [[nodiscard]] int mode() const { return read<int>(offsetof(PARBLK, mode)); }
  void set_mode(int mode);
  [[nodiscard]] VARIABLE* first() const { return read<VARIABLE*>(offsetof(PARBLK, symtab)); }

  [[nodiscard]] VARIABLE* find(std::string_view name) const;
  /// Throws P_BADNAME or, if a V_ type is given, P_BADTYPE.
  [[nodiscard]] VARIABLE& require(std::string_view name, int type = 0) const;

  /// Adds variables at the end of the block, or of the qualifiers of `owner`.
  void append(std::span<const Variable> variables, VARIABLE* owner = nullptr);
  void set_value(VARIABLE& variable, const Value& value);
  void set_valid(VARIABLE& variable, const Declaration& declaration);

  /// A field of the header, by its offset.
  template <class Field>
  [[nodiscard]] Field read(std::size_t offset) const {
    Field field{};
    std::memcpy(static_cast<void*>(&field), memory_ + offset, sizeof field);  // NOLINT(*-sizeof-*)
    return field;
  }
  template <class Field>
  void write(std::size_t offset, Field field) {
    std::memcpy(memory_ + offset, static_cast<void*>(&field), sizeof field);  // NOLINT(*-sizeof-*)
  }

 private:
  [[nodiscard]] bool on_heap() const { return (mode() & P_MODE_TAE_ALLOC) != 0; }
  /// Room for new things, which in a pool lies above all that is in use.
  char* allocate(std::size_t bytes);
  /// Room for what takes the place of `old`, which it may overlap.
  char* reallocate(GENPTR& old, std::size_t bytes);
  [[nodiscard]] char* pool_start() const;
  char* claim(char* at, std::size_t bytes);
  VARIABLE* build(const Variable& variable);

  char* memory_;
};

/// `guarded`, in the block's own error mode.
template <class Body>
CODE with_block(void* memory, Body body) noexcept {
  CallerBlock block(memory);
  return guarded(block.mode(), [&] { body(block); });
}

}  // namespace tae::classic
