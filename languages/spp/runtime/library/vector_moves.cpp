// Vectors copied, filled, converted and picked from.

#include <cstring>

#include "languages/spp/runtime/library/families.hpp"

namespace tae::spp::runtime {
namespace {

/// Converts in place too: from the far end if the elements grow.
template <class From, class To>
void convert_vector(const From* from, To* to, Int count) {
  if constexpr (std::is_same_v<From, To>) {
    if (count > 0) std::memmove(to, from, count * sizeof(To));
  } else if constexpr (sizeof(To) > sizeof(From)) {
    for (Int i = count - 1; i >= 0; --i) to[i] = element::as<To>(from[i]);
  } else {
    for (Int i = 0; i < count; ++i) to[i] = element::as<To>(from[i]);
  }
}

template <class T>
void fill_vector(T value, T* out, Int count) {
  for (Int i = 0; i < count; ++i) out[i] = value;
}

template <class T>
void interpolate(const T* table, T* out, const Real* positions, Int count) {
  constexpr Real negligible = 5 * 1.192e-7F;
  for (Int i = 0; i < count; ++i) {
    const auto left = static_cast<Int>(positions[i]);
    const Real part = positions[i] - static_cast<Real>(left);
    out[i] = part < negligible ? table[left - 1]
                               : element::as<T>(table[left - 1] * (1 - part) + table[left] * part);
  }
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define SPP_CONVERT(t, T, name, From) \
  SPP_PROCEDURE(void, name##t, const From* a, T* b, const Int& n) { convert_vector(a, b, n); }
// Vectors of bytes and of unsigned shorts lie in arrays of any type.
#define SPP_CONVERSIONS(name, From)        \
  SPP_FOR_CSILRDX(SPP_CONVERT, name, From) \
  SPP_CONVERT(b, std::uint8_t, name, From) SPP_CONVERT(u, std::uint16_t, name, From)
SPP_CONVERSIONS(achtb, std::uint8_t)
SPP_CONVERSIONS(achtu, std::uint16_t)
SPP_CONVERSIONS(achtc, Char)
SPP_CONVERSIONS(achts, Short)
SPP_CONVERSIONS(achti, Int)
SPP_CONVERSIONS(achtl, Int)
SPP_CONVERSIONS(achtr, Real)
SPP_CONVERSIONS(achtd, Double)
SPP_CONVERSIONS(achtx, Complex)

#define SPP_MOVES(t, T, ...)                                                                   \
  SPP_CONVERT(t, T, amov, T)                                                                   \
  SPP_PROCEDURE(void, amovk##t, const T& k, T* b, const Int& n) { fill_vector(k, b, n); }      \
  SPP_PROCEDURE(void, aclr##t, T* a, const Int& n) { fill_vector(T{}, a, n); }                 \
  SPP_PROCEDURE(void, asel##t, const T* a, const T* b, T* c, const Int* is_a, const Int& n) {  \
    for (Int i = 0; i < n; ++i) c[i] = is_a[i] != 0 ? a[i] : b[i];                             \
  }                                                                                            \
  SPP_PROCEDURE(void, aselk##t, const T* a, const T& k, T* c, const Int* is_a, const Int& n) { \
    for (Int i = 0; i < n; ++i) c[i] = is_a[i] != 0 ? a[i] : k;                                \
  }
SPP_FOR_CSILRDX(SPP_MOVES, )
SPP_PROCEDURE(void, aclrb, std::uint8_t* a, const Int& n) { fill_vector<std::uint8_t>(0, a, n); }

#define SPP_LOOK_UP(t, T, ...)                                                                   \
  SPP_PROCEDURE(void, alut##t, const std::conditional_t<std::is_integral_v<T>, T, Int>* a, T* b, \
                const Int& n, const T* table) {                                                  \
    for (Int i = 0; i < n; ++i) b[i] = table[a[i]];                                              \
  }
SPP_FOR_CSILRD(SPP_LOOK_UP, )

#define SPP_RESHAPE(t, T, ...)                                                       \
  SPP_PROCEDURE(void, alui##t, const T* a, T* b, const Real* x, const Int& n) {      \
    interpolate(a, b, x, n);                                                         \
  }                                                                                  \
  SPP_PROCEDURE(void, apkx##t, const T* re, const T* im, Complex* c, const Int& n) { \
    for (Int i = 0; i < n; ++i)                                                      \
      c[i] = Complex{element::as<Real>(re[i]), element::as<Real>(im[i])};            \
  }                                                                                  \
  SPP_PROCEDURE(void, aupx##t, const Complex* a, T* re, T* im, const Int& n) {       \
    for (Int i = 0; i < n; ++i) {                                                    \
      const Complex value = a[i];                                                    \
      re[i] = element::as<T>(__real__ value);                                        \
      im[i] = element::as<T>(__imag__ value);                                        \
    }                                                                                \
  }
SPP_FOR_SILRD(SPP_RESHAPE, )
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace tae::spp::runtime
