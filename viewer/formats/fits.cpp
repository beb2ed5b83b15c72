#include <fitsio.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "globals/text.hpp"
#include "viewer/formats/image.hpp"

namespace tae::viewer {

namespace {

void check(int status) {
  if (status == 0) return;
  if (status == END_OF_FILE || status == READ_ERROR) throw bad_image("it is cut short");
  std::array<char, FLEN_STATUS> cause{};
  fits_get_errstatus(status, cause.data());
  throw bad_image(fmt::format("it is damaged: {}", cause.data()));
}

struct FitsCloser {
  void operator()(fitsfile* file) const {
    int status = 0;
    fits_close_file(file, &status);
  }
};

class FitsImage final : public Image {
 public:
  FitsImage(const std::string& path, const std::string& wanted) {
    fitsfile* opened = nullptr;
    int status = 0;
    // This takes the name as it is: never as an address, or with a filter.
    fits_open_diskfile(&opened, std::filesystem::absolute(path).c_str(), READONLY, &status);
    check(status);
    file_.reset(opened);
    choose_extension(wanted);
    format = "fits";
    is_bottom_up = true;
    const std::vector<LONGLONG> sides = axes();
    width = sides[0];
    height = sides.size() > 1 ? sides[1] : 1;
    for (std::size_t i = 2; i < sides.size(); ++i)
      bands =
          std::min(bands, longest_side + 1) * std::min<std::int64_t>(sides[i], longest_side + 1);
    check_size(*this);
    int bits = 0;
    fits_get_img_type(file_.get(), &bits, &status);
    pixel_type = fmt::format("{}-bit {}", std::abs(bits), bits < 0 ? "real" : "integer");
    spacing = real("CD1_1", real("CDELT1", 1) * real("PC1_1", 1));
    origin = real("CRVAL1", 0) + (1 - real("CRPIX1", 0)) * spacing;
    if (origin != 1 || spacing != 1)
      axis_name = text("CTYPE1").empty() ? "coordinate" : text("CTYPE1");
    if (static_cast<double>(width) * static_cast<double>(height) * static_cast<double>(bands) >
        1e15)
      throw bad_image("it is cut short, or its header is absurd");
    double last = 0;
    read(bands - 1, height - 1, width - 1, {&last, 1});
  }

  void read(std::int64_t band, std::int64_t line, std::int64_t sample,
            std::span<double> values) override {
    double blank = NAN;
    int has_blanks = 0;
    int status = 0;
    fits_read_img(file_.get(), TDOUBLE, (band * height + line) * width + sample + 1,
                  std::ssize(values), &blank, values.data(), &has_blanks, &status);
    check(status);
  }

  std::string label() override {
    char* cards = nullptr;
    int count = 0;
    int status = 0;
    fits_convert_hdr2str(file_.get(), 0, nullptr, 0, &cards, &count, &status);
    check(status);
    std::string lines;
    for (std::string_view rest = cards; rest.size() >= 80; rest.remove_prefix(80))
      lines.append(rest.substr(0, rest.find_last_not_of(' ', 79) + 1)).append("\n");
    fits_free_memory(cards, &status);
    return lines;
  }

 private:
  std::string text(const char* name) {
    std::array<char, FLEN_VALUE> value{};
    int status = 0;
    fits_read_key(file_.get(), TSTRING, name, value.data(), nullptr, &status);
    return value.data();
  }

  double real(const char* name, double otherwise) {
    double value = 0;
    int status = 0;
    return fits_read_key(file_.get(), TDOUBLE, name, &value, nullptr, &status) == 0 ? value
                                                                                    : otherwise;
  }

  /// Empty unless this part of the file is an image with pixels.
  std::vector<LONGLONG> axes() {
    int status = 0;
    int type = 0;
    int count = 0;
    if (fits_get_hdu_type(file_.get(), &type, &status) != 0 || type != IMAGE_HDU ||
        fits_get_img_dim(file_.get(), &count, &status) != 0 || count < 1)
      return {};
    std::vector<LONGLONG> sides(static_cast<std::size_t>(count));
    fits_get_img_sizell(file_.get(), count, sides.data(), &status);
    return status == 0 && std::ranges::count(sides, 0) == 0 ? sides : std::vector<LONGLONG>{};
  }

  void choose_extension(const std::string& wanted) {
    std::optional<int> chosen;
    std::vector<std::string> names;
    bool has_table = text("GROUPS") == "T";
    int status = 0;
    for (int number = 0, type = 0; fits_movabs_hdu(file_.get(), number + 1, &type, &status) == 0;
         ++number) {
      has_table |= type != IMAGE_HDU;
      if (axes().empty()) continue;
      const std::string name = text("EXTNAME");
      extensions.push_back(number);
      names.push_back(std::to_string(number) + (name.empty() ? "" : " (" + name + ')'));
      const bool is_named = equal_folded(wanted, name) ||
                            equal_folded(wanted, fmt::format("{},{}", name, real("EXTVER", 1)));
      if (!chosen && (wanted.empty() || wanted == std::to_string(number) || is_named))
        chosen = number;
    }
    if (extensions.empty() && status != END_OF_FILE) check(status);
    if (extensions.empty())
      throw bad_image(has_table ? "it is a FITS table, not an image"
                                : "it is a FITS header without pixels");
    if (!chosen)
      throw bad_image(
          fmt::format("it has no image in extension {}; allowed: {}", wanted, listing(names)));
    extension = *chosen;
    status = 0;
    check(fits_movabs_hdu(file_.get(), extension + 1, nullptr, &status));
  }

  std::unique_ptr<fitsfile, FitsCloser> file_;
};

}  // namespace

std::unique_ptr<Image> open_fits(const std::string& path, const std::string& extension) {
  return std::make_unique<FitsImage>(path, extension);
}

}  // namespace tae::viewer

// CFITSIO can fetch addresses with libcurl. We open only files, so these take its place, and the
// program can be linked statically.
extern "C" {
void curl_easy_cleanup() { std::abort(); }
void curl_easy_init() { std::abort(); }
void curl_easy_perform() { std::abort(); }
void curl_easy_setopt() { std::abort(); }
void curl_global_cleanup() { std::abort(); }
void curl_global_init() { std::abort(); }
}
