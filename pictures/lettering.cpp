#include "pictures/lettering.hpp"

#include <algorithm>
#include <array>

#include "globals/text.hpp"

namespace tae::pictures {

namespace {

/// From the blank on. A stroke is a row of points, each two hexadecimal digits for x and y. The
/// baseline is at 4, and capitals reach e. After a `~` the corners are rounded.
constexpr std::array<std::string_view, 95> letters{"",
                                                   "4e48 4544",
                                                   "3e3b 5e5b",
                                                   "3d25 6d55 1b7b 1777",
                                                   "~7c6d1d1979752516 4f43",
                                                   "147e ~1e3e3b1b1e ~5777745457",
                                                   "~742a2e5e5b19145478",
                                                   "4e4b",
                                                   "~5f2c2552",
                                                   "~3f6c6532",
                                                   "4d47 2c68 6c28",
                                                   "4c46 1979",
                                                   "454432",
                                                   "2868",
                                                   "4445",
                                                   "236f",
                                                   "~141e7e7414",
                                                   "2c4e44 2464",
                                                   "~1c2e7e7a3714 1474",
                                                   "~1d3e7e7939 ~3979743415",
                                                   "646e1787",
                                                   "7e2e19 ~193a7a743415",
                                                   "~6e1e14747a2a18",
                                                   "1e7e34",
                                                   "~1e7e79191e ~1979741419",
                                                   "~24747e1e18687a",
                                                   "4544 4a49",
                                                   "454432 4a49",
                                                   "7c1976",
                                                   "1a7a 1777",
                                                   "1c7916",
                                                   "~1c2e7e7a4947 4544",
                                                   "~63131e7e7656 ~3a5a57373a 5a56",
                                                   "144e74 2767",
                                                   "141e ~1e2e7e792919 ~192979742414",
                                                   "~7d6e1e146475",
                                                   "141e ~1e2e7e742414",
                                                   "7e1e1474 1969",
                                                   "7e1e14 1969",
                                                   "~7d6e1e146475 757949",
                                                   "141e 747e 1979",
                                                   "444e 2e6e 2464",
                                                   "~6e68641417",
                                                   "141e 7e18 3a74",
                                                   "1e1474",
                                                   "141e487e74",
                                                   "141e747e",
                                                   "~040e8e8404",
                                                   "141e ~1e2e7e782818",
                                                   "~040e8e8404 5683",
                                                   "141e ~1e2e7e792919 4974",
                                                   "~7d6e1e1979742415",
                                                   "1e7e 4e44",
                                                   "~1e1a14747a7e",
                                                   "1e447e",
                                                   "0e244a648e",
                                                   "147e 1e74",
                                                   "1e497e 4944",
                                                   "1e7e1474",
                                                   "5f3f3252",
                                                   "2f63",
                                                   "3f5f5232",
                                                   "2b4e6b",
                                                   "0383",
                                                   "3e5c",
                                                   "~2a3b7b7974 ~7818145476",
                                                   "141e ~192b7b742416",
                                                   "~7a6b1b146475",
                                                   "747e ~796b1b146476",
                                                   "~787b1b146475 1878",
                                                   "~7e3e3b34 1b6b",
                                                   "~7b75713122 ~796b1b146476",
                                                   "141e ~193b7b7974",
                                                   "2b4b44 4e4d 2464",
                                                   "~5b545111 3b5b 5e5d",
                                                   "242e 7b27 4974",
                                                   "~4e474474 2e4e",
                                                   "141b ~1a2b4b4944 ~495b7b7974",
                                                   "141b ~193b7b7974",
                                                   "~141b7b7414",
                                                   "111b ~192b7b742416",
                                                   "717b ~796b1b146476",
                                                   "242b ~283b6b7a",
                                                   "~7a6b1b1877742415",
                                                   "~3d373474 1b6b",
                                                   "~1b17145476 7b74",
                                                   "1b447b",
                                                   "0b2449648b",
                                                   "147b 1b74",
                                                   "1b44 7b3111",
                                                   "1b7b1474",
                                                   "~6f4f4929 ~29494262",
                                                   "4f42",
                                                   "~2f4f4969 ~69494222",
                                                   "~183b5679"};

Point halfway(Point a, Point b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

/// A parabola takes the place of each corner, from the middle of one side to that of the next.
std::vector<Point> rounded(std::vector<Point> corners) {
  constexpr int steps = 5;
  if (corners.front() == corners.back()) {
    corners.front() = halfway(corners[0], corners[1]);
    corners.push_back(corners.front());
  }
  std::vector<Point> curve{corners.front()};
  for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
    const Point from = curve.back();
    const Point to = i + 2 == corners.size() ? corners.back() : halfway(corners[i], corners[i + 1]);
    for (int step = 1; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const auto mixed = [&](double a, double b, double c) {
        return (1 - t) * (1 - t) * a + 2 * t * (1 - t) * b + t * t * c;
      };
      curve.push_back({mixed(from.x, corners[i].x, to.x), mixed(from.y, corners[i].y, to.y)});
    }
  }
  return curve;
}

}  // namespace

std::vector<std::vector<Point>> strokes_of(std::string_view text) {
  const auto digit = [](char c) { return is_digit(c) ? c - '0' : c - 'a' + 10; };
  std::vector<std::vector<Point>> strokes;
  double left = 0;
  for (const char c : text) {
    if (continues_character(c)) continue;
    const std::string_view letter =
        letters.at(static_cast<std::size_t>((c >= ' ' && c <= '~' ? c : '?') - ' '));
    for (const std::string& code : split(letter, ' ')) {
      std::vector<Point> points;
      for (std::size_t i = code.size() % 2; i < code.size(); i += 2)
        points.push_back({left + digit(code[i]) / 10.0, (digit(code[i + 1]) - 4) / 10.0});
      if (!points.empty())
        strokes.push_back(code.starts_with('~') ? rounded(std::move(points)) : std::move(points));
    }
    left += letter_width;
  }
  return strokes;
}

double capital_height(Size size) {
  return std::min(size.width * 0.0125 / letter_width, size.height * 0.019);
}

}  // namespace tae::pictures
