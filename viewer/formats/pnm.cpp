#include <fmt/format.h>

#include <bit>
#include "globals/text.hpp"
#include "viewer/formats/image.hpp"

namespace tae::viewer {

namespace {

/// PBM, PGM or PPM: P1 to P3 in digits, and P4 to P6 in bytes.
class PnmImage final : public Image {
 public:
  explicit PnmImage(ImageFile file)
      : file_(std::move(file)), kind_(file_.all_bytes(1, 1).front() - '0') {
    format = "pnm";
    has_colour = kind_ % 3 == 0;
    bands = has_colour ? 3 : 1;
    width = next_number("width");
    height = next_number("height");
    const std::int64_t greatest = kind_ % 3 == 1 ? 1 : next_number("greatest value");
    check_size(*this);
    if (greatest < 1 || greatest > 65535)
      throw bad_image(fmt::format("its greatest value is {}; allowed: 1 to 65535", greatest));
    bytes_ = greatest > 255 ? 2 : 1;
    pixel_type = fmt::format("{}-bit", std::bit_width(static_cast<unsigned>(greatest)));
    if (bytes_ == 1) white = greatest;
    label_ = file_.bytes(0, std::min<std::int64_t>(place_, 1 << 16));
    line_bytes_ = kind_ == 4 ? (width + 7) / 8 : width * bands * (kind_ > 3 ? bytes_ : 1);
    if (height > (file_.size() - place_ - 1) / line_bytes_)
      throw bad_image(
          fmt::format("it is cut short: it has too few bytes for {} by {} pixels", width, height));
    for (std::int64_t left = kind_ > 3 ? 0 : line_bytes_ * height; left > 0; --left)
      plain_.push_back(
          static_cast<std::uint16_t>(std::min(next_number("pixel", kind_ == 1), greatest)));
  }

  void read(std::int64_t band, std::int64_t line, std::int64_t sample,
            std::span<double> values) override {
    const std::int64_t first = kind_ == 4 ? sample / 8 : sample * bands * bytes_;
    const std::int64_t end = kind_ == 4 ? (sample + std::ssize(values) + 7) / 8
                                        : first + std::ssize(values) * bands * bytes_;
    const std::string_view stored =
        kind_ > 3 ? file_.all_bytes(place_ + 1 + line * line_bytes_ + first, end - first) : "";
    const auto byte = [&](std::int64_t at) {
      return static_cast<unsigned char>(stored[static_cast<std::size_t>(at - first)]);
    };
    for (double& value : values) {
      const std::int64_t at = sample * bands + band;
      if (kind_ <= 3) value = plain_[static_cast<std::size_t>(line * line_bytes_ + at)];
      if (kind_ == 4) value = byte(at / 8) >> (7 - at % 8) & 1;
      if (kind_ > 4) value = bytes_ == 1 ? byte(at) : 256 * byte(2 * at) + byte(2 * at + 1);
      if (kind_ % 3 == 1) value = 1 - value;  // In a bitmap, 1 is black.
      ++sample;
    }
  }

  std::string label() override { return label_; }

 private:
  /// 0 at the end.
  char peek() {
    if (ahead_.empty()) ahead_ = file_.bytes(place_, 1 << 16);
    return ahead_.empty() ? '\0' : ahead_.front();
  }

  void pass() {
    ahead_.remove_prefix(1);
    ++place_;
  }

  std::int64_t next_number(std::string_view what, bool is_one_digit = false) {
    for (bool is_comment = false; peek() != '\0'; pass()) {
      is_comment = peek() == '#' || (is_comment && peek() != '\n' && peek() != '\r');
      if (!is_comment && !is_blank(peek())) break;
    }
    if (!is_digit(peek()))
      throw bad_image(
          place_ >= file_.size()
              ? "it is cut short"
              : fmt::format("it is damaged: byte {} should start a {}", place_ + 1, what));
    std::int64_t number = 0;
    do {
      number = std::min(10 * number + (peek() - '0'), 10 * longest_side);
      pass();
    } while (!is_one_digit && is_digit(peek()));
    ahead_ = what == "pixel" ? ahead_ : "";
    return number;
  }

  ImageFile file_;
  int kind_;
  std::int64_t place_ = 2;
  std::string_view ahead_;
  std::int64_t bytes_ = 1;
  std::int64_t line_bytes_ = 0;
  std::vector<std::uint16_t> plain_;
  std::string label_;
};

}  // namespace

std::unique_ptr<Image> open_pnm(ImageFile file) {
  return std::make_unique<PnmImage>(std::move(file));
}

}  // namespace tae::viewer
