#include "procs/image/pgm/histogram.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tae::pgm {

Histogram::Histogram(const Image& image)
    : counts_(std::size_t{image.white} + 1), total_(image.pixels.size()) {
  for (const Pixel pixel : image.pixels) ++counts_[pixel];
}

std::size_t Histogram::count(Pixel low, Pixel high) const {
  return std::accumulate(counts_.begin() + low, counts_.begin() + high + 1, std::size_t{0});
}

Pixel Histogram::darkest(double percent) const { return ranked(share(percent)); }

Pixel Histogram::brightest(double percent) const { return ranked(total_ - 1 - share(percent)); }

double Histogram::median() const { return (ranked((total_ - 1) / 2) + ranked(total_ / 2)) / 2.0; }

double Histogram::mean() const {
  std::size_t sum = 0;
  for (std::size_t level = 0; level < counts_.size(); ++level) sum += level * counts_[level];
  return static_cast<double>(sum) / static_cast<double>(total_);
}

double Histogram::standard_deviation() const {
  const double centre = mean();
  double squares = 0;
  for (std::size_t level = 0; level < counts_.size(); ++level)
    squares +=
        std::pow(static_cast<double>(level) - centre, 2) * static_cast<double>(counts_[level]);
  return std::sqrt(squares / static_cast<double>(total_));
}

Pixel Histogram::ranked(std::size_t rank) const {
  Pixel level = 0;
  for (std::size_t seen = counts_[0]; seen <= rank; seen += counts_[level]) ++level;
  return level;
}

std::size_t Histogram::share(double percent) const {
  const double pixels = static_cast<double>(total_) * std::clamp(percent, 0.0, 100.0) / 100;
  return std::min(static_cast<std::size_t>(pixels), total_ - 1);
}

}  // namespace tae::pgm
