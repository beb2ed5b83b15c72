#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pictures/picture.hpp"
#include "viewer/formats/image.hpp"
#include "viewer/sampling.hpp"
#include "viewer/stretch.hpp"

namespace tae::viewer {

/// One file as it is being looked at: an image with a band and a stretch, or some plots.
class Exhibit {
 public:
  /// `NAME[N]` chooses a FITS extension. Nothing if it is neither an image nor metacode.
  static std::optional<Exhibit> open(const std::string& name);
  Exhibit(std::string name, std::vector<pictures::Plot> plots);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Null if there are only plots.
  [[nodiscard]] Image* image() const { return image_.get(); }
  /// Null if it is an image of two dimensions.
  std::shared_ptr<const pictures::Plot> plot();

  /// A page is a band or a plot. In colour, the first is all bands together.
  void turn_page(int way);
  void choose_band(std::int64_t number);
  void turn_extension(int way);
  void turn_stretch(int way);
  void choose_stretch(Stretch::Kind kind);

  /// `vicar 512 x 512 HALF · band 2 of 3 · percent 12 to 840`
  std::string description();
  /// Of the pixel at that place from the top left.
  std::string value_text(std::int64_t sample, std::int64_t line);
  pictures::Raster raster(Region region, pictures::Size size);
  /// The whole, for that room.
  pictures::Picture picture(pictures::Size room);
  /// An image at its own size.
  void save(const std::string& path);

 private:
  Exhibit(std::string name, std::string path, std::unique_ptr<Image> image);
  [[nodiscard]] bool is_plot() const {
    return !image_ || image_->height == 1 || image_->width == 1;
  }
  [[nodiscard]] bool can_have_colour() const { return !is_plot() && image_->has_colour; }
  [[nodiscard]] std::vector<std::int64_t> shown_bands() const;
  const Stretch& stretch();
  void forget();

  std::string name_;
  std::string path_;
  std::unique_ptr<Image> image_;
  std::vector<pictures::Plot> plots_;
  std::int64_t page_ = 0;
  Stretch::Kind kind_ = Stretch::percent;
  std::optional<Stretch> stretch_;
  std::shared_ptr<const pictures::Plot> plot_;
};

}  // namespace tae::viewer
