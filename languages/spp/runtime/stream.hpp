#pragma once

#include <memory>
#include <span>
#include <vector>

#include "languages/spp/runtime/procedure.hpp"

namespace tae::spp::runtime {

enum Mode : std::uint8_t {
  read_only = 1,
  read_write,
  write_only,
  append,
  new_file,
  temp_file,
  new_copy
};
inline constexpr Int text_file = 11;
inline constexpr Int binary_file = 12;
inline constexpr Int beginning_of_file = -3;

/// A buffered file of SPP's chars. Offsets count from 1. Faults are thrown as `Failure`.
class Stream {
 public:
  Stream(std::string file_name, Int file_mode, Int file_type)
      : name(std::move(file_name)), mode(file_mode), type(file_type) {}
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  virtual ~Stream() = default;

  bool is_at_end();
  /// Says how many it read, which is 0 at the end.
  Int read(Char* out, Int most, bool stops_at_newline);
  /// Adds the next line, however long, with its newline. False at the end.
  bool read_line(std::string& line);
  void push_back(std::span<const Char> chars);
  [[nodiscard]] Int unread() const { return std::ssize(pushed_) + std::ssize(input_) - taken_; }

  void write(std::span<const Char> chars);
  void write(std::string_view text);
  void flush();
  /// Forgets what is buffered.
  void cancel();
  /// Throws if what was flushed has not been stored after all.
  virtual void confirm() {}
  virtual void finish() {
    flush();
    confirm();
  }

  void seek(Int offset);
  [[nodiscard]] Int offset() const { return position_ - unread() + std::ssize(output_) + 1; }
  /// In chars, without what is buffered.
  virtual Int size() { return 0; }

  std::string name;
  Int mode;
  Int type;
  Int last_count = 0;
  bool flushes_lines = false;
  bool is_unbuffered = false;
  bool is_redirected = false;
  bool outlives_task = false;
  /// Flushed before this one is written or waits for input, so that a reader sees them in order.
  std::weak_ptr<Stream> companion;

 protected:
  /// Leaves `chars` empty at the end.
  virtual void receive(std::vector<Char>& chars) = 0;
  virtual void send(std::span<const Char> chars) = 0;
  virtual bool move_to(Int /*position*/) { return false; }

 private:
  std::vector<Char> input_;
  std::vector<Char> pushed_;  ///< The next to be read is last.
  std::vector<Char> output_;
  Int taken_ = 0;
  Int position_ = 0;
};

/// Text is one byte a char. The stream owns the descriptor, unless that is a standard one.
std::shared_ptr<Stream> descriptor_stream(int descriptor, std::string name, Int mode, Int type);
std::shared_ptr<Stream> string_stream(Char* text, Int most, Int mode);
/// Writes all of `bytes`, or returns false.
bool write_bytes(int descriptor, std::string_view bytes);

}  // namespace tae::spp::runtime
