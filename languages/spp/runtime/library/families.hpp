#pragma once

#include <cmath>

#include "languages/spp/runtime/procedure.hpp"

// A family of procedures differs in the last letter of its name, which gives the type. These call
// DEFINE(letter, type, ...) for each member.
#define SPP_FOR_SIL(DEFINE, ...) \
  DEFINE(s, Short, __VA_ARGS__) DEFINE(i, Int, __VA_ARGS__) DEFINE(l, Int, __VA_ARGS__)
#define SPP_FOR_RD(DEFINE, ...) DEFINE(r, Real, __VA_ARGS__) DEFINE(d, Double, __VA_ARGS__)
#define SPP_FOR_SILRD(DEFINE, ...) SPP_FOR_SIL(DEFINE, __VA_ARGS__) SPP_FOR_RD(DEFINE, __VA_ARGS__)
#define SPP_FOR_CSILRD(DEFINE, ...) DEFINE(c, Char, __VA_ARGS__) SPP_FOR_SILRD(DEFINE, __VA_ARGS__)
#define SPP_FOR_SILRDX(DEFINE, ...) \
  SPP_FOR_SILRD(DEFINE, __VA_ARGS__) DEFINE(x, Complex, __VA_ARGS__)
#define SPP_FOR_CSILRDX(DEFINE, ...) \
  DEFINE(c, Char, __VA_ARGS__) SPP_FOR_SILRDX(DEFINE, __VA_ARGS__)

/// The arithmetic of the elements of vectors.
namespace tae::spp::runtime::element {

/// The type of a sum, mean or factor, by letter. Those of `int` and `long` differ.
using Float_s = Real;
using Float_i = Real;
using Float_l = Double;
using Float_r = Real;
using Float_d = Double;
using Float_x = Real;

template <class T>
inline constexpr bool is_complex = std::is_same_v<T, Complex>;

/// As assignment converts.
template <class To, class From>
To as(From value) {
  if constexpr (is_complex<From> && !is_complex<To>) {
    return as<To>(__real__ value);
  } else if constexpr (std::is_integral_v<To>) {
    return static_cast<To>(static_cast<Int>(value));
  } else {
    return static_cast<To>(value);
  }
}

/// What an element is ordered by: its value, or its modulus if it is complex.
template <class T>
auto rank(T value) {
  if constexpr (is_complex<T>) {
    return std::hypot(__real__ value, __imag__ value);
  } else {
    return value;
  }
}

}  // namespace tae::spp::runtime::element
