#include "libtae/wire/iraf_ipc.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "system/file.hpp"

namespace tae::wire::ipc {
namespace {

constexpr std::string_view record_mark = "\x50\x02";
constexpr std::size_t header_bytes = 4;

}  // namespace

std::string widened(std::string_view text) {
  std::string units(2 * text.size(), '\0');
  for (std::size_t i = 0; i < text.size(); ++i) units[2 * i] = text[i];
  return units;
}

std::string narrowed(std::string_view units) {
  std::string text(units.size() / 2, '\0');
  for (std::size_t i = 0; i < text.size(); ++i) text[i] = units[2 * i];
  return text;
}

void append_records(std::string& out, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, most_bytes);
    out += record_mark;
    out += {static_cast<char>(part.size() & 0xFFU), static_cast<char>(part.size() >> 8U)};
    out += part;
    bytes.remove_prefix(part.size());
  }
}

bool Reader::fill(std::size_t size) {
  while (buffer_.size() - start_ < size) {
    buffer_.erase(0, std::exchange(start_, 0));
    std::array<char, 4 * most_bytes> bytes;  // NOLINT(*-member-init): read fills it.
    const ssize_t count = ::read(descriptor_, bytes.data(), bytes.size());
    if (count == 0) return false;
    if (count < 0 && !sys::should_retry(descriptor_, sys::Direction::read))
      sys::throw_errno("read");
    if (count > 0) buffer_.append(bytes.data(), static_cast<std::size_t>(count));
  }
  return true;
}

std::optional<std::string> Reader::next() {
  if (!fill(header_bytes)) return std::nullopt;
  if (buffer_.compare(start_, record_mark.size(), record_mark) != 0)
    throw std::system_error(EPROTO, std::generic_category(), "not IRAF's IPC");
  const auto byte = [&](std::size_t at) {
    return static_cast<std::size_t>(static_cast<unsigned char>(buffer_[start_ + at]));
  };
  const std::size_t size = byte(2) | byte(3) << 8U;
  if (!fill(header_bytes + size)) return std::nullopt;
  start_ += header_bytes + size;
  return buffer_.substr(start_ - size, size);
}

}  // namespace tae::wire::ipc
