#include "viewer/sampling.hpp"

#include <algorithm>
#include <cmath>

namespace tae::viewer {

namespace {

struct Run {
  std::int64_t first = 0;
  std::int64_t count = 0;
};

/// Of the pixels that are not blank.
struct Mean {
  double sum = 0;
  double count = 0;

  void add(std::span<const double> pixels) {
    for (const double pixel : pixels) {
      sum += std::isnan(pixel) ? 0 : pixel;
      count += std::isnan(pixel) ? 0 : 1;
    }
  }
};

/// The pixels of each dot along one side.
std::vector<Run> runs_of(double start, double length, int dots, std::int64_t limit) {
  std::vector<Run> runs;
  const auto pixel = [&](double dot) {
    return static_cast<std::int64_t>(std::floor(start + dot * length / dots + 1e-9));
  };
  for (int dot = 0; dot < dots; ++dot) {
    const bool is_magnified = length <= dots;
    const std::int64_t first = pixel(is_magnified ? dot + 0.5 : dot);
    const std::int64_t end =
        std::clamp<std::int64_t>(is_magnified ? first + 1 : pixel(dot + 1), 0, limit);
    const std::int64_t inside = std::clamp<std::int64_t>(first, 0, limit);
    runs.push_back({inside, end - inside});
  }
  return runs;
}

}  // namespace

std::vector<double> sample(Image& image, std::int64_t band, Region region, pictures::Size size,
                           bool averages) {
  constexpr std::int64_t budget = 24'000'000;
  const std::vector<Run> columns = runs_of(region.left, region.width, size.width, image.width);
  const std::int64_t left = columns.front().first;
  const std::int64_t length = columns.back().first + columns.back().count - left;
  // Past this, to seek to each dot's pixels is quicker than to read the line.
  const bool skips = length > 512 * std::ssize(columns);
  const std::int64_t most_lines =
      averages && !skips
          ? std::max<std::int64_t>(budget / std::max<std::int64_t>(length * size.height, 1), 1)
          : 1;
  const std::int64_t most_samples = averages ? 512 : 1;
  std::vector<double> pixels(static_cast<std::size_t>(skips ? most_samples : length));
  std::vector<double> values;
  for (const Run& lines : runs_of(region.top, region.height, size.height, image.height)) {
    std::vector<Mean> means(columns.size());
    const std::int64_t taken = length > 0 ? std::min(lines.count, most_lines) : 0;
    for (std::int64_t i = 0; i < taken; ++i) {
      const std::int64_t line = stored_line(image, lines.first + i * lines.count / taken);
      if (!skips) image.read(band, line, left, pixels);
      for (std::size_t dot = 0; dot < columns.size(); ++dot) {
        const std::span<double> own = std::span(pixels).subspan(
            static_cast<std::size_t>(skips ? 0 : columns[dot].first - left),
            static_cast<std::size_t>(std::min(columns[dot].count, most_samples)));
        if (skips && !own.empty()) image.read(band, line, columns[dot].first, own);
        means[dot].add(own);
      }
    }
    for (const Mean& mean : means) values.push_back(mean.sum / mean.count);
  }
  return values;
}

void for_each_piece(Image& image, std::int64_t band,
                    const std::function<void(std::span<const double>)>& take) {
  std::vector<double> pixels(
      static_cast<std::size_t>(std::min<std::int64_t>(image.width, 1 << 18)));
  for (std::int64_t line = 0; line < image.height; ++line) {
    for (std::int64_t first = 0; first < image.width; first += std::ssize(pixels)) {
      const std::span<double> piece = std::span(pixels).first(
          static_cast<std::size_t>(std::min(std::ssize(pixels), image.width - first)));
      image.read(band, line, first, piece);
      take(piece);
    }
  }
}

}  // namespace tae::viewer
