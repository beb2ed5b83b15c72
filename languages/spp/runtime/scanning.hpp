#pragma once

#include <cmath>

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {

// Each reads the next field of the line being scanned, and says whether it could.
bool scan_boolean(Bool& value);
bool scan_character(Char& value);
bool scan_double(Double& value);
bool scan_complex(Complex& value);

/// What does not fit an integer is INDEF.
template <class T>
bool scan_number(T& value) {
  Double number = 0;
  if (!scan_double(number)) return false;
  const bool fits = std::is_floating_point_v<T> || std::abs(number) <= -Double{1} * indef<T>;
  value = number != indef<Double> && fits ? static_cast<T>(number) : indef<T>;
  return true;
}

}  // namespace tae::spp::runtime
