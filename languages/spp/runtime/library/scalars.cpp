// Truth values, bits, random numbers, near equality and sorting.

#include <cfloat>
#include <cmath>

#include "languages/spp/runtime/library/families.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int bits_in_word = 64;

/// To the left, or to the right if `count` is negative.
Int shifted(Int value, Int count) {
  if (count >= bits_in_word) return 0;
  return count > 0 ? value << count : value >> -std::max(count, 1 - bits_in_word);
}

Int low_bits(Int count) { return ~shifted(-1, std::max<Int>(count, 0)); }

/// Numbers are near if they have one power of ten, and mantissas within 32 epsilons.
template <class T>
bool is_near(T a, T b, T epsilon) {
  if (a == b) return true;
  if (a == 0 || b == 0 || !std::isfinite(a) || !std::isfinite(b)) return false;
  const auto normalise = [epsilon](T& number) {
    int power = 0;
    for (; std::abs(number) < 1 - 10 * epsilon; --power) number *= 10;
    for (; std::abs(number) >= 10 + 10 * epsilon; ++power) number /= 10;
    return power;
  };
  return normalise(a) == normalise(b) && 1 + std::abs(a - b) <= 1 + 32 * epsilon;
}

using Comparison = Int(Int&, Int&);
using ComparisonWith = Int(Int&, Int&, Int&);

}  // namespace

SPP_PROCEDURE(Int, btoi, const Bool& truth) { return truth != 0; }
SPP_PROCEDURE(Bool, itob, const Int& number) { return number != 0; }

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define SPP_BITS(t, T, ...)                                           \
  SPP_PROCEDURE(T, and##t, const T& a, const T& b) { return a & b; }  \
  SPP_PROCEDURE(T, or ##t, const T& a, const T& b) { return a | b; }  \
  SPP_PROCEDURE(T, xor##t, const T& a, const T& b) { return a ^ b; }  \
  SPP_PROCEDURE(T, not##t, const T& a) { return static_cast<T>(~a); } \
  SPP_PROCEDURE(T, shift##t, const T& a, const T& count) {            \
    return static_cast<T>(shifted(a, count));                         \
  }
// NOLINTEND(bugprone-macro-parentheses)
SPP_FOR_SIL(SPP_BITS, )

SPP_PROCEDURE(Int, and, const Int& a, const Int& b) { return a & b; }
SPP_PROCEDURE(Int, or, const Int& a, const Int& b) { return a | b; }
SPP_PROCEDURE(Int, xor, const Int& a, const Int& b) { return a ^ b; }
SPP_PROCEDURE(Int, not, const Int& a) { return ~a; }

SPP_PROCEDURE(void, bitpak, const Int& value, Int& word, const Int& first, const Int& count) {
  const Int mask = shifted(low_bits(count), first - 1);
  word = (word & ~mask) | (shifted(value, first - 1) & mask);
}

SPP_PROCEDURE(Int, bitupk, const Int& word, const Int& first, const Int& count) {
  return shifted(word, 1 - first) & low_bits(count);
}

/// The congruential generator of Forsythe, Malcolm and Moler, for a modulus of 2^31.
SPP_PROCEDURE(Real, urand, Int& seed) {
  constexpr std::uint64_t modulus = 1UL << 31;
  constexpr std::uint64_t multiplier = 1068201269;
  constexpr std::uint64_t increment = 453816693;
  seed = static_cast<Int>((std::max<Int>(seed, 1) * multiplier + increment) % modulus);
  return static_cast<Real>(seed) / static_cast<Real>(modulus);
}

SPP_PROCEDURE(Bool, fp_equalr, const Real& a, const Real& b) { return is_near(a, b, FLT_EPSILON); }
SPP_PROCEDURE(Bool, fp_equald, const Double& a, const Double& b) {
  return is_near(a, b, DBL_EPSILON);
}

// Equal elements keep their order.

SPP_PROCEDURE(void, qsort, Int* elements, const Int& count, Comparison* compare) {
  std::stable_sort(elements, elements + std::max<Int>(count, 0),
                   [compare](Int a, Int b) { return compare(a, b) < 0; });
}

SPP_PROCEDURE(void, gqsort, Int* elements, const Int& count, ComparisonWith* compare,
              Int& context) {
  std::stable_sort(elements, elements + std::max<Int>(count, 0),
                   [&](Int a, Int b) { return compare(context, a, b) < 0; });
}

}  // namespace tae::spp::runtime
