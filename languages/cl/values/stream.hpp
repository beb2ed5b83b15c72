#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "system/file.hpp"

namespace tae::cl {

/// A file, a pipe between tasks, or one of the monitor's own streams. A pipe stays in memory until
/// another process needs it.
class Stream {
 public:
  using LineSource = std::function<std::optional<std::string>()>;

  /// An empty pipe: write to it, rewind it, and read.
  Stream() = default;
  /// The descriptor stays the caller's.
  explicit Stream(int descriptor, LineSource source = {})
      : descriptor_(descriptor), source_(std::move(source)) {}
  explicit Stream(sys::Descriptor file) : file_(std::move(file)), descriptor_(file_.get()) {}

  void write(std::string_view text);
  void flush();
  /// Flushes, and throws if its own file has not stored that after all.
  void finish();
  /// Flushes `other` before each write, so that the two keep their order.
  void follow(Stream& other) { leader_ = &other; }
  void rewind();

  /// Without its end; nothing when there is no more.
  std::optional<std::string> read_line();
  /// Up to `most` bytes. With `by_lines` they end at a line's end if one is among them.
  std::string read_some(std::size_t most, bool by_lines);
  std::string read_rest();

  /// For another process, which goes on from where this stream has got to.
  int descriptor();
  /// The same, as a name that it can open.
  std::string path();

 private:
  bool fill();

  sys::Descriptor file_;
  int descriptor_ = -1;
  LineSource source_;
  Stream* leader_ = nullptr;
  std::optional<bool> is_terminal_;
  std::string unwritten_;
  std::string unread_;
  std::size_t read_ = 0;
};

/// What a task reads and writes.
struct Streams {
  Stream* input = nullptr;
  Stream* output = nullptr;
  Stream* errors = nullptr;
  std::array<Stream*, 3> graphics{};  ///< For `>G`, `>I` and `>P`; null unless redirected.
};

}  // namespace tae::cl
