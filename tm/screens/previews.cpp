#include "tm/screens/previews.hpp"

#include <fcntl.h>

#include <sstream>
#include <system_error>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process.hpp"

namespace tae {

namespace {

Preview picture_of(const std::string& path) {
  const sys::Descriptor answer = sys::memory_file();
  const sys::Descriptor nothing = sys::try_open("/dev/null", O_RDWR);
  sys::Process({.arguments = {viewer_program(), "preview", "", "", "", path},
                .input = nothing.get(),
                .output = answer.get(),
                .errors = nothing.get()})
      .wait();
  std::istringstream bytes(sys::contents_of(answer));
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
    std::string start(4096, '\0');
    start.resize(sys::read_up_to(sys::open_for_reading(path).get(), start.data(), start.size()));
    return {.caption = counted(stamp->size, "byte"),
            .text = start.find('\0') == std::string::npos ? start : ""};
  } catch (const std::system_error&) {
    return {};
  }
}

}  // namespace tae
