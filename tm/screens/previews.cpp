#include "tm/screens/previews.hpp"

#include <sstream>
#include <system_error>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process.hpp"

namespace tae {

namespace {

Preview picture_of(const std::string& path) {
  std::istringstream bytes(
      sys::printed_by({.arguments = {viewer_program(), "preview", "", "", "", path}}));
  pictures::Size size;
  Preview preview;
  if (!std::getline(bytes >> size.width >> size.height, preview.caption)) return {};
  preview.caption = trim(preview.caption);
  pictures::Raster raster(size);
  const auto next = [&] { return static_cast<std::uint8_t>(bytes.rdbuf()->sbumpc()); };
  for (pictures::Rgb& dot : raster.dots) dot = {next(), next(), next()};
  preview.picture = std::make_shared<pictures::Raster>(std::move(raster));
  return preview;
}

}  // namespace

std::string viewer_program() { return sys::installation_prefix() + "/libexec/tae-view"; }

Preview preview_of(const std::string& path) {
  const auto stamp = sys::stamp_of(path);
  if (!stamp) return {};
  try {
    if (Preview preview = picture_of(path); preview.picture) return preview;
    const std::string start = sys::read_part(path, 4096);
    return {.caption = counted(stamp->size, "byte"),
            .text = start.find('\0') == std::string::npos ? start : ""};
  } catch (const std::system_error&) {
    return {};
  }
}

}  // namespace tae
