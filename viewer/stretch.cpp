#include "viewer/stretch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tae::viewer {

namespace {

double percentile(const std::vector<double>& sorted, double share) {
  return sorted[static_cast<std::size_t>(
      std::lround(share / 100 * static_cast<double>(sorted.size() - 1)))];
}

/// As IRAF's display has it: the slope of the sorted values around their median, at a quarter of
/// the contrast. The quartiles give that slope without a fit.
std::pair<double, double> around_median(const std::vector<double>& sorted) {
  const double reach = 4 * (percentile(sorted, 75) - percentile(sorted, 25));
  return {std::max(percentile(sorted, 50) - reach, sorted.front()),
          std::min(percentile(sorted, 50) + reach, sorted.back())};
}

}  // namespace

Stretch::Stretch(Kind kind, std::vector<double> sample, double white) : shades_(steps) {
  std::erase_if(sample, [](double value) { return !std::isfinite(value); });
  if (sample.empty()) sample = {0};
  std::ranges::sort(sample);
  std::tie(low, high) = kind == zscale ? around_median(sample)
                                       : std::pair(percentile(sample, 0.5),
                                                   percentile(sample, kind == asinh ? 99.9 : 99.5));
  if (kind == full || kind == log || low == high)
    std::tie(low, high) = std::pair(sample.front(), sample.back());
  if (low == high) std::tie(low, high) = std::pair(low - 1, high + 1);
  if (kind == none) std::tie(low, high) = std::pair(0.0, white);
  steps_per_unit_ = (steps - 1) / (high - low);
  for (std::size_t step = 0; step < steps; ++step) {
    double share = static_cast<double>(step) / (steps - 1);
    if (kind == asinh) share = std::asinh(20 * share) / std::asinh(20);
    if (kind == log) share = std::log1p(1000 * share) / std::log1p(1000);
    if (kind == equalize)
      share = static_cast<double>(std::ranges::upper_bound(sample, std::lerp(low, high, share)) -
                                  sample.begin()) /
              static_cast<double>(sample.size());
    shades_[step] = static_cast<std::uint8_t>(std::lround(255 * share));
  }
}

}  // namespace tae::viewer
