// Operators that work on each element of a vector alone. A `k` in a name makes the second operand a
// constant. The result may be stored over an operand.

#include <functional>

#include "languages/spp/runtime/library/families.hpp"

namespace tae::spp::runtime {
namespace element {
namespace {

template <class T>
T power_of(T base, Int exponent) {
  using Wide = std::conditional_t<std::is_integral_v<T>, std::uint64_t,
                                  std::conditional_t<is_complex<T>, T, Double>>;
  if constexpr (std::is_integral_v<T>) {
    if (exponent < 0 && base != 1 && base != -1) return 0;
  }
  Wide result = 1;
  auto square = static_cast<Wide>(base);
  for (Int rest = exponent; rest != 0; rest /= 2, square *= square) {
    if (rest % 2 != 0) result *= square;
  }
  return static_cast<T>(exponent < 0 && !std::is_integral_v<T> ? Wide{1} / result : result);
}

constexpr auto power = []<class T, class Exponent>(T base, Exponent exponent) {
  if constexpr (std::is_integral_v<Exponent>) {
    return power_of(base, exponent);
  } else if constexpr (is_complex<T>) {
    return __builtin_cpowf(base, exponent);
  } else {
    return std::pow(static_cast<Double>(base), static_cast<Double>(exponent));
  }
};

constexpr auto modulo = []<class T>(T a, T b) {
  if constexpr (std::is_integral_v<T>) {
    return a % b;
  } else {
    return std::fmod(a, b);
  }
};

constexpr auto square_root = []<class T>(T a) {
  if constexpr (is_complex<T>) {
    return __builtin_csqrtf(a);
  } else {
    return std::sqrt(static_cast<Double>(a));
  }
};

constexpr auto natural_log = []<class T>(T a) {
  if constexpr (is_complex<T>) {
    return __builtin_clogf(a);
  } else {
    return std::log(static_cast<Double>(a));
  }
};

constexpr auto common_log = [](auto a) { return std::log10(as<Double>(a)); };
constexpr auto squares = [](auto a, auto b) { return a * a + b * b; };
constexpr auto magnitude = [](auto a, auto b) { return square_root(squares(a, b)); };
constexpr auto larger = [](auto a, auto b) { return rank(a) >= rank(b) ? a : b; };
constexpr auto smaller = [](auto a, auto b) { return rank(a) <= rank(b) ? a : b; };
constexpr auto is_below = [](auto a, auto b) { return rank(a) < rank(b); };
constexpr auto is_at_most = [](auto a, auto b) { return rank(a) <= rank(b); };
constexpr auto is_above = [](auto a, auto b) { return rank(a) > rank(b); };
constexpr auto is_at_least = [](auto a, auto b) { return rank(a) >= rank(b); };
constexpr auto has_root = [](auto a) { return !(rank(a) < 0); };
constexpr auto has_log = [](auto a) { return !(rank(a) <= 0); };

template <class T>
bool can_divide(T divisor) {
  if constexpr (std::is_floating_point_v<T>) return !(std::abs(divisor) < static_cast<T>(1e-20));
  return divisor != T{};
}

/// Stores `value(i)` in each element.
template <class T, class Value>
void generate(T* out, Int count, Value value) {
  for (Int i = 0; i < count; ++i) out[i] = as<T>(value(i));
}

/// Where there is no value, the caller's function gives one from the operand, or raises an error.
template <class T, class Operand, class Test, class Value>
void generate_or_ask(T* out, Int count, T (*ask)(T&), Operand operand, Test has_value,
                     Value value) {
  for (Int i = 0; i < count; ++i) {
    if (has_value(i)) {
      out[i] = as<T>(value(i));
    } else {
      T given = operand(i);
      out[i] = ask(given);
      if (spp_has_failed != 0) return;
    }
  }
}

/// Maps a1..a2 onto b1..b2, and clips.
template <class Float, class T>
void map_range(const T* a, T* b, Int count, T a1, T a2, T b1, T b2) {
  using Wide = std::conditional_t<std::is_integral_v<T>, Int, T>;
  const Float scale = (as<Float>(b2) - as<Float>(b1)) / (as<Float>(a2) - as<Float>(a1));
  generate(b, count, [=](Int i) {
    const Wide value = as<Wide>(as<Float>(a[i] - a1) * scale) + b1;
    return std::clamp<Wide>(value, std::min(b1, b2), std::max(b1, b2));
  });
}

}  // namespace
}  // namespace element

// NOLINTBEGIN(bugprone-macro-parentheses, bugprone-narrowing-conversions): T is a type, and mixed
// operands are converted as in SPP.
#define SPP_EACH(out, value) element::generate(out, n, [=](Int i) { return value; })
#define SPP_PAIRWISE(t, T, name, operation, Second, Result)                            \
  SPP_PROCEDURE(void, name##t, const T* a, const Second* b, Result* c, const Int& n) { \
    SPP_EACH(c, operation(a[i], b[i]));                                                \
  }
#define SPP_WITH_CONSTANT(t, T, name, operation, Second, Result)                          \
  SPP_PAIRWISE(t, T, name, operation, Second, Result)                                     \
  SPP_PROCEDURE(void, name##k##t, const T* a, const Second& b, Result* c, const Int& n) { \
    SPP_EACH(c, operation(a[i], b));                                                      \
  }
#define SPP_BINARY(t, T, name, operation) SPP_WITH_CONSTANT(t, T, name, operation, T, T)
#define SPP_TEST(t, T, name, operation) SPP_WITH_CONSTANT(t, T, name, operation, T, Int)

SPP_FOR_SILRDX(SPP_BINARY, aadd, std::plus{})
SPP_FOR_SILRDX(SPP_BINARY, asub, std::minus{})
SPP_FOR_SILRDX(SPP_BINARY, amul, std::multiplies{})
SPP_FOR_SILRDX(SPP_BINARY, adiv, std::divides{})
SPP_FOR_SILRDX(SPP_BINARY, aexp, element::power)
SPP_FOR_SILRD(SPP_BINARY, amod, element::modulo)
SPP_FOR_CSILRDX(SPP_BINARY, amax, element::larger)
SPP_FOR_CSILRDX(SPP_BINARY, amin, element::smaller)
SPP_FOR_SIL(SPP_BINARY, aand, std::bit_and{})
SPP_FOR_SIL(SPP_BINARY, abor, std::bit_or{})
SPP_FOR_SIL(SPP_BINARY, axor, std::bit_xor{})
SPP_FOR_SIL(SPP_TEST, alan, std::logical_and{})
SPP_FOR_SIL(SPP_TEST, alor, std::logical_or{})
SPP_FOR_CSILRDX(SPP_TEST, abeq, std::equal_to{})
SPP_FOR_CSILRDX(SPP_TEST, abne, std::not_equal_to{})
SPP_FOR_CSILRDX(SPP_TEST, ablt, element::is_below)
SPP_FOR_CSILRDX(SPP_TEST, able, element::is_at_most)
SPP_FOR_CSILRDX(SPP_TEST, abgt, element::is_above)
SPP_FOR_CSILRDX(SPP_TEST, abge, element::is_at_least)

#define SPP_PARTIAL(t, T, name, is_defined, function)                                    \
  SPP_PROCEDURE(void, name##t, const T* a, T* b, const Int& n, T (*ask)(T&)) {           \
    element::generate_or_ask(                                                            \
        b, n, ask, [=](Int i) { return a[i]; }, [=](Int i) { return is_defined(a[i]); }, \
        [=](Int i) { return function(a[i]); });                                          \
  }
SPP_FOR_SILRDX(SPP_PARTIAL, asqr, element::has_root, element::square_root)
SPP_FOR_SILRDX(SPP_PARTIAL, alog, element::has_log, element::common_log)
SPP_FOR_SILRDX(SPP_PARTIAL, alln, element::has_log, element::natural_log)

#define SPP_ARITHMETIC(t, T, ...)                                                                 \
  SPP_WITH_CONSTANT(t, T, apow, element::power, Int, T)                                           \
  SPP_PAIRWISE(t, T, amgs, element::squares, T, T)                                                \
  SPP_PAIRWISE(t, T, amag, element::magnitude, T, T)                                              \
  SPP_PROCEDURE(void, aneg##t, const T* a, T* b, const Int& n) { SPP_EACH(b, -a[i]); }            \
  SPP_PROCEDURE(void, aabs##t, const T* a, T* b, const Int& n) {                                  \
    SPP_EACH(b, std::abs(element::rank(a[i])));                                                   \
  }                                                                                               \
  SPP_PROCEDURE(void, arcp##t, const T& k, const T* b, T* c, const Int& n) {                      \
    SPP_EACH(c, k == T{} ? k : k / b[i]);                                                         \
  }                                                                                               \
  SPP_PROCEDURE(void, advz##t, const T* a, const T* b, T* c, const Int& n, T (*ask)(T&)) {        \
    element::generate_or_ask(                                                                     \
        c, n, ask, [=](Int i) { return a[i]; }, [=](Int i) { return element::can_divide(b[i]); }, \
        [=](Int i) { return a[i] / b[i]; });                                                      \
  }                                                                                               \
  SPP_PROCEDURE(void, arcz##t, const T& k, const T* b, T* c, const Int& n, T (*ask)(T&)) {        \
    element::generate_or_ask(                                                                     \
        c, n, ask, [=](Int) { return k; },                                                        \
        [=](Int i) { return k == T{} || element::can_divide(b[i]); },                             \
        [=](Int i) { return k == T{} ? k : k / b[i]; });                                          \
  }                                                                                               \
  SPP_PROCEDURE(void, arlt##t, T* a, const Int& n, const T& floor, const T& value) {              \
    SPP_EACH(a, element::is_below(a[i], floor) ? value : a[i]);                                   \
  }                                                                                               \
  SPP_PROCEDURE(void, argt##t, T* a, const Int& n, const T& ceiling, const T& value) {            \
    SPP_EACH(a, element::is_above(a[i], ceiling) ? value : a[i]);                                 \
  }
SPP_FOR_SILRDX(SPP_ARITHMETIC, )

#define SPP_LINEAR(t, T, ...)                                                                \
  SPP_PROCEDURE(void, alta##t, const T* a, T* b, const Int& n, const element::Float_##t& k1, \
                const element::Float_##t& k2) {                                              \
    SPP_EACH(b, (a[i] + k1) * k2);                                                           \
  }                                                                                          \
  SPP_PROCEDURE(void, altm##t, const T* a, T* b, const Int& n, const element::Float_##t& k1, \
                const element::Float_##t& k2) {                                              \
    SPP_EACH(b, a[i] * k1 + k2);                                                             \
  }                                                                                          \
  SPP_PROCEDURE(void, altr##t, const T* a, T* b, const Int& n, const element::Float_##t& k1, \
                const element::Float_##t& k2, const element::Float_##t& k3) {                \
    SPP_EACH(b, (a[i] + k1) * k2 + k3);                                                      \
  }                                                                                          \
  SPP_PROCEDURE(void, awsu##t, const T* a, const T* b, T* c, const Int& n,                   \
                const std::conditional_t<std::is_integral_v<T>, Real, T>& k1,                \
                const std::conditional_t<std::is_integral_v<T>, Real, T>& k2) {              \
    SPP_EACH(c, a[i] * k1 + b[i] * k2);                                                      \
  }
SPP_FOR_SILRDX(SPP_LINEAR, )

#define SPP_MAP(t, T, ...)                                                               \
  SPP_PROCEDURE(void, amap##t, const T* a, T* b, const Int& n, const T& a1, const T& a2, \
                const T& b1, const T& b2) {                                              \
    element::map_range<element::Float_##t>(a, b, n, a1, a2, b1, b2);                     \
  }
SPP_FOR_SILRD(SPP_MAP, )

#define SPP_NOT(t, T, ...) \
  SPP_PROCEDURE(void, anot##t, const T* a, T* b, const Int& n) { SPP_EACH(b, ~a[i]); }
SPP_FOR_SIL(SPP_NOT, )
// NOLINTEND(bugprone-macro-parentheses, bugprone-narrowing-conversions)

}  // namespace tae::spp::runtime
