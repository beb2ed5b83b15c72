#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// The records that an IRAF task and the CL exchange. Faults are thrown as `std::system_error`.
namespace tae::wire::ipc {

inline constexpr std::size_t most_bytes = 4096;

/// The numbers by which a task names the streams that the CL holds for it.
enum Stream : char { input = 3, output, errors, graphics, image, plot, control };

/// Text is sent as one 16-bit unit for each byte.
std::string widened(std::string_view text);
std::string narrowed(std::string_view units);

/// Adds as many records as `bytes` needs.
void append_records(std::string& out, std::string_view bytes);

class Reader {
 public:
  explicit Reader(int descriptor) : descriptor_(descriptor) {}

  /// The data of the next record; nothing at the end of input. Anything else is EPROTO.
  std::optional<std::string> next();
  /// Whether `next` can start without waiting.
  [[nodiscard]] bool has_input() const { return start_ < buffer_.size(); }

 private:
  bool fill(std::size_t size);

  int descriptor_;
  std::string buffer_;
  std::size_t start_ = 0;
};

}  // namespace tae::wire::ipc
