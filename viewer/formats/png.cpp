#include <fmt/format.h>
#include <png.h>

#include <cstring>

#include "viewer/formats/image.hpp"

namespace tae::viewer {

namespace {

/// A PNG can be read only from its start, so it is held whole.
class PngImage final : public Image {
 public:
  explicit PngImage(ImageFile file) : file_(std::move(file)) {
    const auto fail = [](png_structp /*png*/, png_const_charp cause) {
      throw bad_image(std::string("it is damaged: ") + cause);
    };
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, fail,
                               [](png_structp /*png*/, png_const_charp /*warning*/) {});
    png_infop info = png_create_info_struct(png);
    const std::shared_ptr<void> release(
        nullptr, [&](void*) { png_destroy_read_struct(&png, &info, nullptr); });
    png_set_read_fn(png, this, [](png_structp own, png_bytep data, std::size_t count) {
      auto& image = *static_cast<PngImage*>(png_get_io_ptr(own));
      const auto size = static_cast<std::int64_t>(count);
      std::memcpy(
          data,
          image.file_.all_bytes(std::exchange(image.place_, image.place_ + size), size).data(),
          count);
    });
    png_read_info(png, info);
    const int bits = png_get_bit_depth(png, info);
    const bool has_palette = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
    has_palette ? png_set_palette_to_rgb(png) : png_set_packing(png);
    png_set_interlace_handling(png);
    png_read_update_info(png, info);
    format = "png";
    pixel_type = fmt::format("{}-bit", bits);
    width = png_get_image_width(png, info);
    height = png_get_image_height(png, info);
    bands = png_get_channels(png, info);
    has_colour = bands >= 3;
    bytes_ = bits == 16 ? 2 : 1;
    if (bits < 16) white = has_palette ? 255 : (1 << bits) - 1;
    read_pixels(png);
    png_textp notes = nullptr;
    const int count = png_get_text(png, info, &notes, nullptr);
    for (const png_text& note : std::span(notes, static_cast<std::size_t>(count)))
      label_ += fmt::format("{}: {}\n", note.key, note.text);
  }

  void read(std::int64_t band, std::int64_t line, std::int64_t sample,
            std::span<double> values) override {
    for (double& value : values) {
      const auto at = static_cast<std::size_t>(((line * width + sample++) * bands + band) * bytes_);
      value = bytes_ == 1 ? pixels_[at] : 256 * pixels_[at] + pixels_[at + 1];
    }
  }

  std::string label() override { return label_; }

 private:
  void read_pixels(png_structp png) {
    constexpr std::int64_t most = std::int64_t{1} << 30U;
    constexpr std::int64_t best_compression = 1100;
    const std::int64_t line_bytes = width * bands * bytes_;
    if (line_bytes * height > most)
      throw bad_image(fmt::format("it claims {} by {} pixels; a PNG may have up to 1 GB of them",
                                  width, height));
    if (width * height / 8 > best_compression * file_.size()) throw bad_image("it is cut short");
    pixels_.resize(static_cast<std::size_t>(line_bytes * height));
    std::vector<png_bytep> lines;
    for (std::int64_t line = 0; line < height; ++line)
      lines.push_back(pixels_.data() + line * line_bytes);
    png_read_image(png, lines.data());
  }

  ImageFile file_;
  std::int64_t place_ = 0;
  std::int64_t bytes_ = 1;
  std::vector<png_byte> pixels_;
  std::string label_;
};

}  // namespace

std::unique_ptr<Image> open_png(ImageFile file) {
  return std::make_unique<PngImage>(std::move(file));
}

}  // namespace tae::viewer
