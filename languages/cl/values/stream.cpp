#include "languages/cl/values/stream.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "system/environment.hpp"

namespace tae::cl {
namespace {

constexpr std::size_t buffer_bytes = 1U << 14U;

}  // namespace

void Stream::write(std::string_view text) {
  if (leader_ != nullptr) leader_->flush();
  unwritten_ += text;
  if (descriptor_ < 0) return;
  if (!is_terminal_) is_terminal_ = !file_ && sys::is_terminal(descriptor_);
  if (*is_terminal_ || leader_ != nullptr || unwritten_.size() > buffer_bytes) flush();
}

void Stream::flush() {
  if (descriptor_ >= 0 && !unwritten_.empty())
    sys::write_all(descriptor_, std::exchange(unwritten_, {}));
}

void Stream::finish() {
  flush();
  if (file_ && !sys::writes_have_succeeded(descriptor_)) sys::throw_errno("write");
}

void Stream::rewind() {
  flush();
  if (descriptor_ >= 0) ::lseek(descriptor_, 0, SEEK_SET);
  unread_ = std::exchange(unwritten_, {});
}

bool Stream::fill() {
  if (descriptor_ < 0) return false;
  unread_.erase(0, std::exchange(read_, 0));
  const std::size_t size = unread_.size();
  if (size > limits::file_bytes) throw Error("CL-FILE", "a line or script is longer than 64 MB");
  if (source_) {
    if (const auto line = source_()) unread_ += *line + '\n';
    return unread_.size() > size;
  }
  const std::size_t wanted = std::max(buffer_bytes, size);
  unread_.resize(size + wanted);
  unread_.resize(size + sys::read_up_to(descriptor_, unread_.data() + size, wanted));
  return unread_.size() > size;
}

std::optional<std::string> Stream::read_line() {
  while (unread_.find('\n', read_) == std::string::npos && fill()) continue;
  if (read_ == unread_.size()) return std::nullopt;
  std::string line = unread_.substr(read_, unread_.find('\n', read_) - read_);
  read_ = std::min(read_ + line.size() + 1, unread_.size());
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

std::string Stream::read_some(std::size_t most, bool by_lines) {
  if (read_ == unread_.size()) fill();
  std::string_view part = std::string_view(unread_).substr(read_, most);
  if (const std::size_t end = part.rfind('\n'); by_lines && end != std::string_view::npos)
    part = part.substr(0, end + 1);
  read_ += part.size();
  return std::string(part);
}

std::string Stream::read_rest() {
  while (fill()) continue;
  return unread_.substr(std::exchange(read_, unread_.size()));
}

int Stream::descriptor() {
  const std::string_view pending = std::string_view(unread_).substr(read_);
  if (descriptor_ < 0) {
    file_ = sys::Descriptor::fresh(::memfd_create("pipe", MFD_CLOEXEC));
    if (!file_) sys::throw_errno("pipe");
    descriptor_ = file_.get();
    sys::write_all(descriptor_, pending);
  }
  if (!pending.empty() && ::lseek(descriptor_, -std::ssize(pending), SEEK_CUR) >= 0)
    read_ = unread_.size();
  flush();
  return descriptor_;
}

std::string Stream::path() {
  return "/proc/" + std::to_string(::getpid()) + "/fd/" + std::to_string(descriptor());
}

}  // namespace tae::cl
