#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "libtae/classic/caller_block.hpp"

/// What the C, Fortran and Vm_ forms of a call have in common. Faults are thrown.
namespace tae::classic {

/// These replace the variables of a block that has been started.
void receive_into(CallerBlock& block);
void read_file_into(CallerBlock& block, std::string_view file);

/// Opens what the block's `_STDOUT` names. Standard output stands in unless the mode is P_ABORT.
std::FILE* open_output(void* block) noexcept;

/// A variable of that V_ type that has at most `room` values.
const VARIABLE& readable(const CallerBlock& block, std::string_view name, int type, int room);

template <class Stored, class Wanted>
void copy_numbers(const VARIABLE& variable, Wanted* values, COUNT* count) {
  *count = variable.v_count;
  for (int i = 0; i < variable.v_count; ++i)
    values[i] = static_cast<Wanted>(reinterpret_cast<const Stored*>(variable.v_cvp)[i]);
}

/// Throws P_BADCOUNT unless `count` is from `least` to `most`.
void check_count(std::string_view name, int count, int least, int most);

/// The value with `count` elements, each given by its index. Below 0 there is no value.
template <class ElementAt>
Value gather(std::string_view name, int count, ElementAt element_at) {
  check_count(name, count, -2, MAXVAL);
  if (count < 0) return {};
  std::vector<Scalar> elements;
  for (int i = 0; i < count; ++i) elements.emplace_back(element_at(i));
  return Value(std::move(elements));
}

/// Updates a variable of that V_ type if `how` is P_UPDATE, and else adds one.
VARIABLE& set_variable(CallerBlock& block, std::string_view name, int type, const Value& value,
                       int how, int max_length = STRINGSIZ);

}  // namespace tae::classic
