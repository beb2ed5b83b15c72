// Operators that combine the elements of a vector: extremes, sums, means and order.

#include <array>
#include <cfloat>
#include <vector>

#include "languages/spp/runtime/library/families.hpp"

namespace tae::spp::runtime {
namespace element {
namespace {

template <class T>
T lowest(const T* a, Int count) {
  T found = a[0];
  for (Int i = 1; i < count; ++i) {
    if (rank(a[i]) < rank(found)) found = a[i];
  }
  return found;
}

template <class T>
T highest(const T* a, Int count) {
  T found = a[0];
  for (Int i = 1; i < count; ++i) {
    if (rank(a[i]) > rank(found)) found = a[i];
  }
  return found;
}

/// NaN goes last, since sorting needs a total order.
template <class T>
bool precedes(T a, T b) {
  return rank(a) < rank(b) || (std::isnan(rank(b)) && !std::isnan(rank(a)));
}

/// The element that would be number `place` if they were sorted. It reorders them.
template <class T>
T select(T* a, Int count, Int place) {
  if (count <= 1) return a[0];
  T* const wanted = a + std::clamp<Int>(place, 1, count) - 1;
  std::nth_element(a, wanted, a + count, precedes<T>);
  return *wanted;
}

/// The lower of two middle elements; but of only two elements, as in IRAF, the first.
template <class T>
T median(const T* a, Int count) {
  if (count <= 2) return a[0];
  std::vector<T> copy(a, a + count);
  return select(copy.data(), count, (count + 1) / 2);
}

/// Rounds at each step to the type of the sum, as IRAF does.
template <class Sum, class Term>
Sum sum_of(Int count, Term term) {
  Sum sum{};
  for (Int i = 0; i < count; ++i) sum += as<Sum>(term(i));
  return sum;
}

/// Of the elements from `low` to `high`, or of all if those are equal. Returns how many they are.
template <class T, class Float>
Int mean_within(const T* a, Int count, Float& mean, Float& sigma, Float low, Float high) {
  Double sum = 0;
  Double sum_of_squares = 0;
  Int used = 0;
  for (Int i = 0; i < count; ++i) {
    const auto value = static_cast<Double>(rank(a[i]));
    if (low != high && !(value >= low && value <= high)) continue;
    sum += value;
    sum_of_squares += value * value;
    ++used;
  }
  const auto n = static_cast<Double>(used);
  mean = used < 1 ? indef<Float> : as<Float>(sum / n);
  sigma = used < 2
              ? indef<Float>
              : as<Float>(std::sqrt(std::max((sum_of_squares - sum / n * sum) / (n - 1), 0.0)));
  return used;
}

/// Leaves out what lies over `cut` sigmas from the mean, until no more does. A cut of 0 asks for
/// one that grows with the number of elements.
template <class T, class Float>
Int clipped_mean(const T* a, Int count, Float& mean, Float& sigma, Float cut) {
  Int used = mean_within<T, Float>(a, count, mean, sigma, 0, 0);
  for (Int before = INT64_MAX;
       used < before && used > 1 && sigma > std::numeric_limits<Float>::epsilon();) {
    const Float digits = std::log10(static_cast<Real>(used));
    const Float usual = digits * (-0.1042F * digits + 1.1695F) + 0.8895F;
    const Float reach = sigma * (cut == 0 ? usual : std::abs(cut));
    before = used;
    used = mean_within(a, count, mean, sigma, mean - reach, mean + reach);
  }
  return used;
}

template <class T>
void combine_blocks(const T* a, T* b, Int blocks, Int width, bool is_mean) {
  using Sum = std::conditional_t<std::is_integral_v<T>, Int, T>;
  width = std::max<Int>(width, 1);
  for (Int block = 0; block < blocks; ++block, a += width) {
    const Sum sum = sum_of<Sum>(width, [a](Int i) { return a[i]; });
    b[block] = as<T>(is_mean ? sum / as<Sum>(width) : sum);
  }
}

template <class T>
void add_to_histogram(const T* a, Int count, Int* bins, Int bin_count, T low, T high) {
  if (bin_count < 1) return;
  const Real scale = high > low ? as<Real>(bin_count - 1) / as<Real>(high - low) : 0;
  const bool is_unit = std::abs(scale - 1) < 2 * FLT_EPSILON;
  for (Int i = 0; i < count; ++i) {
    if (!(a[i] >= low && a[i] <= high)) continue;
    const auto offset = a[i] - low;
    const Int bin = is_unit ? as<Int>(offset)
                            : as<Int>(offset * scale);  // NOLINT(bugprone-narrowing-conversions)
    ++bins[std::clamp<Int>(bin, 0, bin_count - 1)];
  }
}

/// The median of each column.
template <class T, std::size_t rows>
void median_across(const std::array<const T*, rows>& vectors, T* out, Int count) {
  std::array<T, rows> column{};
  for (Int i = 0; i < count; ++i) {
    for (std::size_t row = 0; row < rows; ++row) column[row] = vectors[row][i];
    out[i] = select(column.data(), rows, (rows + 1) / 2);
  }
}

template <class T, class Weight>
void add_convolution(const T* in, T* out, Int count, const Weight* kernel, Int width) {
  using Sum = std::common_type_t<T, Weight>;
  for (Int i = 0; i < count; ++i) {
    Sum sum = as<Sum>(out[i]);
    for (Int j = 0; j < width; ++j) sum = as<Sum>(sum + kernel[j] * as<Sum>(in[i + j]));
    out[i] = as<T>(sum);
  }
}

template <class T>
T polynomial(T x, const T* coefficients, Int count) {
  T sum = coefficients[0];
  T factor = x;
  for (Int i = 1; i < count; ++i, factor *= x) sum += factor * coefficients[i];
  return sum;
}

}  // namespace
}  // namespace element

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define SPP_ORDER(t, T, ...)                                                                       \
  SPP_PROCEDURE(T, alov##t, const T* a, const Int& n) { return element::lowest(a, n); }            \
  SPP_PROCEDURE(T, ahiv##t, const T* a, const Int& n) { return element::highest(a, n); }           \
  SPP_PROCEDURE(void, alim##t, const T* a, const Int& n, T& low, T& high) {                        \
    const T top = element::highest(a, n);                                                          \
    low = element::lowest(a, n);                                                                   \
    high = top;                                                                                    \
  }                                                                                                \
  SPP_PROCEDURE(T, amed##t, const T* a, const Int& n) { return element::median(a, n); }            \
  SPP_PROCEDURE(T, asok##t, T* a, const Int& n, const Int& k) { return element::select(a, n, k); } \
  SPP_PROCEDURE(void, asrt##t, const T* a, T* b, const Int& n) {                                   \
    if (n <= 0) return;                                                                            \
    std::copy_n(a, n, b);                                                                          \
    std::sort(b, b + n, element::precedes<T>);                                                     \
  }                                                                                                \
  SPP_PROCEDURE(Bool, aveq##t, const T* a, const T* b, const Int& n) {                             \
    return n <= 0 || std::equal(a, a + n, b);                                                      \
  }
SPP_FOR_CSILRDX(SPP_ORDER, )

#define SPP_SUMS(t, T, Sum)                                             \
  SPP_PROCEDURE(Sum, asum##t, const T* a, const Int& n) {               \
    return element::sum_of<Sum>(n, [a](Int i) { return a[i]; });        \
  }                                                                     \
  SPP_PROCEDURE(Sum, assq##t, const T* a, const Int& n) {               \
    return element::sum_of<Sum>(n, [a](Int i) { return a[i] * a[i]; }); \
  }
SPP_SUMS(x, Complex, Complex)

#define SPP_MEANS(t, T, ...)                                                            \
  SPP_PROCEDURE(element::Float_##t, adot##t, const T* a, const T* b, const Int& n) {    \
    return element::sum_of<element::Float_##t>(n, [=](Int i) { return a[i] * b[i]; });  \
  }                                                                                     \
  SPP_PROCEDURE(void, aavg##t, const T* a, const Int& n, element::Float_##t& mean,      \
                element::Float_##t& sigma) {                                            \
    element::mean_within<T, element::Float_##t>(a, n, mean, sigma, 0, 0);               \
  }                                                                                     \
  SPP_PROCEDURE(Int, awvg##t, const T* a, const Int& n, element::Float_##t& mean,       \
                element::Float_##t& sigma, const element::Float_##t& low,               \
                const element::Float_##t& high) {                                       \
    return element::mean_within(a, n, mean, sigma, low, high);                          \
  }                                                                                     \
  SPP_PROCEDURE(Int, arav##t, const T* a, const Int& n, element::Float_##t& mean,       \
                element::Float_##t& sigma, const element::Float_##t& cut) {             \
    return element::clipped_mean(a, n, mean, sigma, cut);                               \
  }                                                                                     \
  SPP_PROCEDURE(void, abav##t, const T* a, T* b, const Int& blocks, const Int& width) { \
    element::combine_blocks(a, b, blocks, width, true);                                 \
  }
SPP_FOR_SILRDX(SPP_MEANS, )

#define SPP_TOTALS(t, T, ...)                                                           \
  SPP_SUMS(t, T, element::Float_##t)                                                    \
  SPP_PROCEDURE(void, absu##t, const T* a, T* b, const Int& blocks, const Int& width) { \
    element::combine_blocks(a, b, blocks, width, false);                                \
  }                                                                                     \
  SPP_PROCEDURE(void, acnv##t, const T* a, T* b, const Int& n, const T* kernel,         \
                const Int& width) {                                                     \
    element::add_convolution(a, b, n, kernel, width);                                   \
  }
SPP_FOR_SILRD(SPP_TOTALS, )

#define SPP_HISTOGRAM(t, T, ...)                                                          \
  SPP_PROCEDURE(void, ahgm##t, const T* a, const Int& n, Int* bins, const Int& bin_count, \
                const T& low, const T& high) {                                            \
    element::add_to_histogram(a, n, bins, bin_count, low, high);                          \
  }
SPP_FOR_CSILRD(SPP_HISTOGRAM, )

#define SPP_REAL_KERNEL(t, T, ...)                                                  \
  SPP_PROCEDURE(void, acnvr##t, const T* a, T* b, const Int& n, const Real* kernel, \
                const Int& width) {                                                 \
    element::add_convolution(a, b, n, kernel, width);                               \
  }
SPP_FOR_SILRD(SPP_REAL_KERNEL, )

#define SPP_MEDIANS(t, T, ...)                                                                    \
  SPP_PROCEDURE(void, amed3##t, const T* a, const T* b, const T* c, T* m, const Int& n) {         \
    element::median_across(std::array{a, b, c}, m, n);                                            \
  }                                                                                               \
  SPP_PROCEDURE(void, amed4##t, const T* a, const T* b, const T* c, const T* d, T* m,             \
                const Int& n) {                                                                   \
    element::median_across(std::array{a, b, c, d}, m, n);                                         \
  }                                                                                               \
  SPP_PROCEDURE(void, amed5##t, const T* a, const T* b, const T* c, const T* d, const T* e, T* m, \
                const Int& n) {                                                                   \
    element::median_across(std::array{a, b, c, d, e}, m, n);                                      \
  }
SPP_FOR_CSILRD(SPP_MEDIANS, )

#define SPP_POLYNOMIAL(t, T, ...)                                              \
  SPP_PROCEDURE(T, apol##t, const T& x, const T* coefficients, const Int& n) { \
    return element::polynomial(x, coefficients, n);                            \
  }
SPP_FOR_RD(SPP_POLYNOMIAL, )
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace tae::spp::runtime
