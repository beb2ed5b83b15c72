#pragma once

#include <string>
#include <string_view>

#include "globals/variable.hpp"

/// One variable of any size, for save files that blocks cannot serve. The fields follow each other,
/// and each string and list comes after its 32-bit length.
namespace tae::wire {

std::string encode_wide(const Variable& variable);
/// Any bytes give a variable or TAE-PARBLK.
Variable decode_wide(std::string_view bytes);

}  // namespace tae::wire
