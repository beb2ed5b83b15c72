#include "pictures/png_writer.hpp"

#include <png.h>

#include <algorithm>
#include <memory>

#include "globals/error.hpp"

namespace tae::pictures {

std::string png_of(Size size, bool has_colour,
                   const std::function<std::span<const Rgb>(int)>& line) {
  const auto fail = [](png_structp /*png*/, png_const_charp cause) {
    throw Error("TAE-PICTURE", std::string("the PNG cannot be made: ") + cause);
  };
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
  png_infop info = png_create_info_struct(png);
  const std::shared_ptr<void> release(nullptr,
                                      [&](void*) { png_destroy_write_struct(&png, &info); });
  std::string bytes;
  const auto append = [](png_structp own, png_bytep data, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(own))->append(data, data + count);
  };
  png_set_write_fn(png, &bytes, append, [](png_structp /*png*/) {});
  // A picture may be sent for each key, so speed counts for more than size.
  png_set_compression_level(png, 1);
  png_set_filter(png, 0, PNG_FILTER_SUB);
  png_set_IHDR(png, info, static_cast<png_uint_32>(size.width),
               static_cast<png_uint_32>(size.height), 8,
               has_colour ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  std::vector<png_byte> row(static_cast<std::size_t>(size.width) * (has_colour ? 3 : 1));
  for (int y = 0; y < size.height; ++y) {
    png_byte* next = row.data();
    for (const Rgb& dot : line(y)) {
      *next++ = dot.red;
      if (!has_colour) continue;
      *next++ = dot.green;
      *next++ = dot.blue;
    }
    png_write_row(png, row.data());
  }
  png_write_end(png, nullptr);
  return bytes;
}

std::string png_of(const Raster& raster) {
  return png_of(raster.size, raster.has_colour(), [&](int y) {
    return std::span(&raster.at(0, y), static_cast<std::size_t>(raster.size.width));
  });
}

}  // namespace tae::pictures
