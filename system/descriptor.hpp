#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

/// The operating system behind small owning types. Faults are thrown as `std::system_error`. Every
/// descriptor is closed on exec, and none is 0, 1 or 2, even if those are closed.
namespace tae::sys {

/// An open file descriptor, or none.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int fd) : fd_(fd) {}
  /// For what a call has just returned, which must not pass for a standard stream that is closed.
  /// If there is none, `errno` says why.
  static Descriptor fresh(int fd);
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  /// -1 if there is none.
  [[nodiscard]] int get() const { return fd_; }
  explicit operator bool() const { return fd_ >= 0; }
  /// False if an earlier write has failed after all, as on NFS when the disk is full.
  bool close() noexcept;

 private:
  int fd_ = -1;
};

/// Throws `errno` as a fault of `subject`, which is usually a path.
[[noreturn]] void throw_errno(const std::string& subject);

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;
};

Pipe make_pipe();
/// A stand-in for a stream. That for a terminal is one too, so that programs behave as usual.
Pipe make_pipe_like(int fd);
/// Makes reads and writes fail with EAGAIN instead of waiting.
void set_nonblocking(int fd);

enum class Direction : std::uint8_t { read, write };

/// After a read or write has failed: whether to try it again. So it is if a signal came, or if
/// someone has made `fd` non-blocking, and then this waits until it is ready.
bool should_retry(int fd, Direction direction);
/// Reads until `size` bytes have come or the input ends, and says how many came.
std::size_t read_up_to(int fd, char* buffer, std::size_t size);
std::string read_to_end(int fd);
void write_all(int fd, std::string_view bytes);
/// As `Descriptor::close`, but leaves `fd` open.
bool writes_have_succeeded(int fd);

}  // namespace tae::sys
