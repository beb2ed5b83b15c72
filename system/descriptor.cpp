#include "system/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace tae::sys {

Descriptor Descriptor::fresh(int fd) {
  Descriptor given(fd);
  if (fd < 0 || fd > STDERR_FILENO) return given;
  return Descriptor(::fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

bool Descriptor::close() noexcept {
  return fd_ < 0 || ::close(std::exchange(fd_, -1)) == 0 || errno == EINTR;
}

void throw_errno(const std::string& subject) {
  throw std::system_error(errno, std::generic_category(), subject);
}

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("pipe");
  Pipe pipe{Descriptor::fresh(ends[0]), Descriptor::fresh(ends[1])};
  if (!pipe.read_end || !pipe.write_end) throw_errno("pipe");
  return pipe;
}

void set_nonblocking(int fd) {
  const int flags = ::fcntl(fd, F_GETFL);
  if (flags < 0 || ::fcntl(fd, F_SETFL, flags | O_NONBLOCK) != 0) throw_errno("fcntl");
}

bool should_retry(int fd, Direction direction) {
  if (errno != EAGAIN) return errno == EINTR;
  const short wanted = direction == Direction::read ? POLLIN : POLLOUT;
  pollfd watched{fd, wanted, 0};
  return ::poll(&watched, 1, -1) >= 0 || errno == EINTR;
}

std::size_t read_up_to(int fd, char* buffer, std::size_t size) {
  std::size_t done = 0;
  while (done < size) {
    const ssize_t count = ::read(fd, buffer + done, size - done);
    if (count == 0) break;
    if (count < 0 && !should_retry(fd, Direction::read)) throw_errno("read");
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return done;
}

void write_all(int fd, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(fd, bytes.data(), bytes.size());
    if (count < 0 && !should_retry(fd, Direction::write)) throw_errno("write");
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

bool writes_have_succeeded(int fd) {
  // Closing any copy makes NFS send what it has held back.
  return Descriptor(::fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)).close();
}

std::string read_to_end(int fd) {
  std::string text;
  std::array<char, 4096> bytes{};
  while (const std::size_t size = read_up_to(fd, bytes.data(), bytes.size()))
    text.append(bytes.data(), size);
  return text;
}

Pipe make_pipe_like(int fd) {
  termios modes{};
  if (::tcgetattr(fd, &modes) != 0) return make_pipe();
  Pipe terminal{Descriptor::fresh(::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC))};
  if (terminal.read_end && ::unlockpt(terminal.read_end.get()) == 0)
    terminal.write_end = Descriptor::fresh(
        ::ioctl(terminal.read_end.get(), TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (!terminal.write_end) return make_pipe();
  modes.c_oflag &= ~static_cast<tcflag_t>(OPOST);
  ::tcsetattr(terminal.write_end.get(), TCSANOW, &modes);
  if (winsize size{}; ::ioctl(fd, TIOCGWINSZ, &size) == 0)
    ::ioctl(terminal.write_end.get(), TIOCSWINSZ, &size);
  return terminal;
}

}  // namespace tae::sys
