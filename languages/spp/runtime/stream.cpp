#include "languages/spp/runtime/stream.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "languages/spp/runtime/process.hpp"
#include "system/descriptor.hpp"

namespace tae::spp::runtime {
namespace {

constexpr std::size_t buffer_chars = 8192;

class DescriptorStream final : public Stream {
 public:
  DescriptorStream(int descriptor, std::string file_name, Int file_mode, Int file_type)
      : Stream(std::move(file_name), file_mode, file_type), descriptor_(descriptor) {}
  ~DescriptorStream() override {
    if (descriptor_ > STDERR_FILENO) ::close(descriptor_);
  }

  Int size() override {
    struct stat status{};
    return ::fstat(descriptor_, &status) == 0 ? (status.st_size + unit() - 1) / unit() : 0;
  }

  void confirm() override {
    if (mode != read_only && !sys::writes_have_succeeded(descriptor_))
      throw host_failure(write_fault, name);
  }

 private:
  [[nodiscard]] Int unit() const { return type == text_file ? 1 : Int{sizeof(Char)}; }

  void receive(std::vector<Char>& chars) override {
    std::array<unsigned char, buffer_chars> bytes;  // NOLINT(*-member-init): read fills it.
    ssize_t count = 0;
    while ((count = ::read(descriptor_, bytes.data(), bytes.size())) < 0)
      if (!sys::should_retry(descriptor_, sys::Direction::read))
        throw host_failure(read_fault, name);
    if (type == text_file) return chars.assign(bytes.begin(), bytes.begin() + count);
    chars.resize(static_cast<std::size_t>(count + 1) / sizeof(Char));
    if (count > 0) std::memcpy(chars.data(), bytes.data(), static_cast<std::size_t>(count));
  }

  void send(std::span<const Char> chars) override {
    const std::string bytes =
        type == text_file
            ? std::string(chars.begin(), chars.end())
            : std::string(reinterpret_cast<const char*>(chars.data()), chars.size_bytes());
    if (!write_bytes(descriptor_, bytes)) throw host_failure(write_fault, name);
  }

  bool move_to(Int position) override {
    return ::lseek(descriptor_, position * unit(), SEEK_SET) >= 0;
  }

  int descriptor_;
};

class StringStream final : public Stream {
 public:
  StringStream(Char* text, Int most, Int file_mode)
      : Stream("String_File", file_mode, text_file), text_(text), most_(std::max<Int>(most, 0)) {
    is_unbuffered = true;
    if (mode == read_only || mode == read_write || mode == append)
      length_ = std::find(text, text + most_, 0) - text;
  }

  Int size() override { return length_; }
  /// The end is marked no sooner, since an argument of sprintf may be its own buffer.
  void finish() override {
    if (mode != read_only && mode != read_write) text_[at_] = 0;
  }

 private:
  void receive(std::vector<Char>& chars) override {
    chars.assign(text_ + std::min(at_, length_), text_ + length_);
    at_ += std::ssize(chars);
  }

  void send(std::span<const Char> chars) override {
    const Int count = std::min(std::ssize(chars), most_ - at_);
    std::copy_n(chars.begin(), count, text_ + at_);
    at_ += count;
    length_ = std::max(length_, at_);
    if (count == std::ssize(chars)) return;
    finish();
    throw Failure{cannot_write,
                  "Text does not fit a string of " + std::to_string(most_) + " characters"};
  }

  bool move_to(Int position) override {
    if (position <= most_) at_ = position;
    return position <= most_;
  }

  Char* text_;
  Int most_;
  Int length_ = 0;
  Int at_ = 0;
};

}  // namespace

bool write_bytes(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !sys::should_retry(descriptor, sys::Direction::write)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

bool Stream::is_at_end() {
  if (unread() > 0) return false;
  if (mode == write_only || mode == append) throw system_failure(cannot_read, name);
  flush();
  if (const auto other = companion.lock()) other->flush();
  input_.clear();
  taken_ = 0;
  receive(input_);
  position_ += std::ssize(input_);
  return input_.empty();
}

Int Stream::read(Char* out, Int most, bool stops_at_newline) {
  Int count = 0;
  const auto wants_more = [&] {
    return count < most && (!stops_at_newline || count == 0 || out[count - 1] != '\n');
  };
  for (; wants_more() && !pushed_.empty(); pushed_.pop_back()) out[count++] = pushed_.back();
  while (wants_more() && !is_at_end()) {
    const Char* const start = input_.data() + taken_;
    Int size = std::min(most - count, unread());
    if (stops_at_newline) size = std::min(size, std::find(start, start + size, '\n') - start + 1);
    std::copy_n(start, size, out + count);
    count += size;
    taken_ += size;
  }
  return last_count = count;
}

bool Stream::read_line(std::string& line) {
  const std::size_t old_size = line.size();
  std::array<Char, 256> part;  // NOLINT(*-member-init): read fills it.
  while (const Int count = read(part.data(), std::ssize(part), true)) {
    line.append(part.begin(), part.begin() + count);
    if (line.back() == '\n') break;
  }
  return line.size() > old_size;
}

void Stream::push_back(std::span<const Char> chars) {
  pushed_.insert(pushed_.end(), chars.rbegin(), chars.rend());
}

void Stream::write(std::span<const Char> chars) {
  if (mode == read_only) throw system_failure(cannot_write, name);
  if (unread() > 0) seek(offset());
  if (const auto other = companion.lock()) other->flush();
  output_.insert(output_.end(), chars.begin(), chars.end());
  last_count = std::ssize(chars);
  if (is_unbuffered || output_.size() >= buffer_chars ||
      (flushes_lines && std::ranges::find(chars, '\n') != chars.end()))
    flush();
}

void Stream::write(std::string_view text) {
  const auto* const bytes = reinterpret_cast<const unsigned char*>(text.data());
  write(std::vector<Char>(bytes, bytes + text.size()));
}

void Stream::flush() {
  if (output_.empty()) return;
  // Taken first, so that what could not be sent is not tried again.
  std::vector<Char> chars;
  chars.swap(output_);
  position_ += std::ssize(chars);
  send(chars);
}

void Stream::cancel() {
  input_.clear();
  pushed_.clear();
  output_.clear();
  taken_ = 0;
}

void Stream::seek(Int offset) {
  flush();
  const Int position = offset == beginning_of_file ? 0
                       : offset == end_of_file     ? size()
                                                   : offset - 1;
  if (position < 0 || !move_to(position)) throw system_failure(cannot_seek, name);
  cancel();
  position_ = position;
}

std::shared_ptr<Stream> descriptor_stream(int descriptor, std::string name, Int mode, Int type) {
  return std::make_shared<DescriptorStream>(descriptor, std::move(name), mode, type);
}

std::shared_ptr<Stream> string_stream(Char* text, Int most, Int mode) {
  auto stream = std::make_shared<StringStream>(text, most, mode);
  if (mode == append) stream->seek(end_of_file);
  return stream;
}

}  // namespace tae::spp::runtime
