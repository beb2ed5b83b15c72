#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/error.hpp"
#include "system/descriptor.hpp"

namespace tae::viewer {

/// An image file that is open. Its pixels are read only as they are needed.
class Image {
 public:
  static constexpr std::int64_t longest_side = (std::int64_t{1} << 31U) - 1;

  virtual ~Image() = default;
  /// Physical values, with NaN for a blank, of neighbours on a line. All are counted from 0.
  virtual void read(std::int64_t band, std::int64_t line, std::int64_t sample,
                    std::span<double> values) = 0;
  /// Its label or header, for people.
  virtual std::string label() = 0;

  std::string format;
  std::string pixel_type;
  std::int64_t width = 0;
  std::int64_t height = 0;
  std::int64_t bands = 1;
  bool is_bottom_up = false;
  bool has_colour = false;      ///< Its first three bands are red, green and blue.
  std::optional<double> white;  ///< Of a picture that is made to be shown as it is.
  std::vector<int> extensions;  ///< The numbers of the file's images, if it can have several.
  int extension = 0;
  /// Along a line, as for a spectrum: where the first sample lies, and how far apart they are.
  double origin = 1;
  double spacing = 1;
  std::string axis_name = "sample";
};

/// Its text is to follow the file's name.
inline Error bad_image(std::string cause) { return {"TAE-PICTURE", std::move(cause)}; }

/// A file that is read at any place.
class ImageFile {
 public:
  explicit ImageFile(const std::string& path);

  [[nodiscard]] std::int64_t size() const { return size_; }
  /// Fewer at the file's end. They last until the next call.
  std::string_view bytes(std::int64_t start, std::int64_t count);
  /// Throws if they are not all there.
  std::string_view all_bytes(std::int64_t start, std::int64_t count);

 private:
  sys::Descriptor file_;
  std::int64_t size_ = 0;
  std::string buffer_;
};

/// Throws unless an image can have this size.
void check_size(const Image& image);

/// Null if the file is in none of our formats. `extension` is a FITS file's, by number or name.
std::unique_ptr<Image> open_image(const std::string& path, const std::string& extension = {});

// Each format, in the file of its name.
std::unique_ptr<Image> open_vicar(ImageFile file, std::int64_t start);
std::unique_ptr<Image> open_fits(const std::string& path, const std::string& extension);
std::unique_ptr<Image> open_png(ImageFile file);
std::unique_ptr<Image> open_pnm(ImageFile file);

}  // namespace tae::viewer
