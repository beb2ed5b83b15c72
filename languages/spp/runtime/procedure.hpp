#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include "languages/spp/runtime/interface.h"

/// Starts the definition of a procedure that SPP can call. A scalar is taken by reference and an
/// array by pointer. The symbol is weak, so that a program may have its own procedure of the name.
#define SPP_PROCEDURE(result, name, ...) extern "C" [[gnu::weak]] result name##_(__VA_ARGS__)

/// What the procedures of SPP's library are written with.
namespace tae::spp::runtime {

using Bool = spp_bool;
using Char = spp_char;
using Short = spp_short;
using Int = spp_int;
using Real = spp_real;
using Double = spp_double;
using Complex = spp_complex;
using Pointer = spp_int;

inline constexpr Int end_of_file = -2;  ///< EOF
inline constexpr Int failure = -1;      ///< ERR
inline constexpr Int success = 0;       ///< OK

template <class T>
inline constexpr T indef = -2147483647;
template <>
inline constexpr Short indef<Short> = -32767;
template <>
inline constexpr Real indef<Real> = 1.6e38F;
template <>
inline constexpr Double indef<Double> = 1.6e308;

inline std::size_t length_of(const Char* text) {
  std::size_t size = 0;
  while (text[size] != 0) ++size;
  return size;
}

inline std::string text_of(const Char* text) { return {text, text + length_of(text)}; }

inline Char char_of(char byte) { return static_cast<unsigned char>(byte); }

/// Stores at most `most` characters and an EOS, and says how many.
inline Int store(std::string_view text, Char* out, Int most) {
  text = text.substr(0, static_cast<std::size_t>(std::max<Int>(most, 0)));
  for (const char byte : text) *out++ = char_of(byte);
  *out = 0;
  return std::ssize(text);
}

/// The address of `Mem<T>[pointer]`.
template <class T>
T* address_of(Pointer pointer) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is what a pointer of SPP is.
  return reinterpret_cast<T*>(static_cast<std::uintptr_t>(pointer - 1) * sizeof(T));
}

template <class T>
Pointer pointer_to(const T* address) {
  return static_cast<Pointer>(reinterpret_cast<std::uintptr_t>(address) / sizeof(T)) + 1;
}

/// SPP's `error`. It ends the task, unless a handler is posted: then it returns, and so must its
/// caller.
void raise_error(Int code, std::string_view message);

}  // namespace tae::spp::runtime
