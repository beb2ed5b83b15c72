#include "viewer/formats/image.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::viewer {

ImageFile::ImageFile(const std::string& path) : file_(sys::try_open(path, O_RDONLY | O_NONBLOCK)) {
  struct stat status{};
  if (!file_ || ::fstat(file_.get(), &status) != 0) throw bad_image(std::strerror(errno));
  if (!S_ISREG(status.st_mode))
    throw bad_image(S_ISDIR(status.st_mode) ? "it is a folder"
                                            : "it is a pipe or device, not a file");
  size_ = status.st_size;
}

std::string_view ImageFile::bytes(std::int64_t start, std::int64_t count) {
  const auto wanted =
      static_cast<std::size_t>(std::max<std::int64_t>(std::min(count, size_ - start), 0));
  if (buffer_.size() < wanted) buffer_.resize(wanted);
  std::size_t got = 0;
  for (ssize_t more = 1; got < wanted && more > 0; got += static_cast<std::size_t>(more)) {
    more = ::pread(file_.get(), &buffer_[got], wanted - got, start + static_cast<off_t>(got));
    if (more < 0) throw bad_image(std::strerror(errno));
  }
  return {buffer_.data(), got};
}

std::string_view ImageFile::all_bytes(std::int64_t start, std::int64_t count) {
  const std::string_view found = bytes(start, count);
  if (std::ssize(found) < count) throw bad_image("it is cut short");
  return found;
}

void check_size(const Image& image) {
  if (std::min({image.width, image.height, image.bands}) < 1 ||
      std::max({image.width, image.height, image.bands}) > Image::longest_side)
    throw bad_image(
        fmt::format("it claims {} samples, {} lines and {} bands; allowed: 1 to {} of each",
                    image.width, image.height, image.bands, Image::longest_side));
}

std::unique_ptr<Image> open_image(const std::string& path, const std::string& extension) {
  ImageFile file(path);
  if (file.size() == 0) throw bad_image("it is empty");
  const std::string start(file.bytes(0, 80));
  if (start.starts_with("SIMPLE  =") ||
      (start.starts_with("\x1f\x8b") && find_folded(path, ".f") != std::string::npos))
    return open_fits(path, extension);
  if (!extension.empty()) throw bad_image("only a FITS file has extensions");
  if (start.starts_with("LBLSIZE")) return open_vicar(std::move(file), 0);
  if (start.starts_with("\x89PNG")) return open_png(std::move(file));
  if (start.size() > 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6' &&
      (is_blank(start[2]) || start[2] == '#'))
    return open_pnm(std::move(file));
  if (start.starts_with("imhv") || start.starts_with(std::string_view("i\0m\0h", 5)) ||
      start.starts_with(std::string_view("\0i\0m\0h", 6)))
    throw bad_image("it is in IRAF's old format; imcopy can make FITS of it");
  // Planetary archives put a label of their own before VICAR's.
  if (start.find("_VERSION_ID") != std::string::npos || start.starts_with("CCSD") ||
      start.starts_with("NJPL")) {
    const std::size_t label = file.bytes(0, 1 << 20).find("LBLSIZE=");
    if (label != std::string_view::npos)
      return open_vicar(std::move(file), static_cast<std::int64_t>(label));
    throw bad_image("it is a PDS file without a VICAR label");
  }
  return nullptr;
}

}  // namespace tae::viewer
