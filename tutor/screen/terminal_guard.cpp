#include "tutor/screen/terminal_guard.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <utility>

namespace tae::tutor {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<TerminalGuard*> active_guard{nullptr};

}  // namespace

void write_to_terminal(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

TerminalGuard::TerminalGuard(const termios& modes, std::string reset_codes)
    : modes_(modes), reset_codes_(std::move(reset_codes)), outer_(active_guard.exchange(this)) {
  for (const int fd : {STDIN_FILENO, STDOUT_FILENO}) {
    if (isatty(fd) != 0) fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) & ~O_NONBLOCK);
  }
  struct sigaction ours{};
  ours.sa_handler = on_signal;
  ours.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    sigaction(signals[i], nullptr, &earlier_[i]);
    // A signal that is ignored or caught already does not end the process.
    if (signals[i] == SIGWINCH || earlier_[i].sa_handler == SIG_DFL)
      sigaction(signals[i], &ours, nullptr);
  }
}

TerminalGuard::~TerminalGuard() {
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &earlier_[i], nullptr);
  active_guard = outer_;
}

void TerminalGuard::on_signal(int signal) {
  TerminalGuard& guard = *active_guard;
  if (signal == SIGWINCH) {
    guard.resized_ = 1;
  } else if (signal == SIGTSTP) {
    guard.stopped_ = 1;
  } else if (signal == SIGCONT) {
    guard.continued_ = 1;
  } else {
    write_to_terminal(guard.reset_codes_);
    tcsetattr(STDIN_FILENO, TCSANOW, &guard.modes_);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

TerminalGuard::Event TerminalGuard::wait_for_input(const timespec* limit) {
  // The flags are read with their signals blocked, so that none is missed just before the wait.
  sigset_t watched;
  sigset_t outer;
  sigemptyset(&watched);
  sigaddset(&watched, SIGWINCH);
  sigaddset(&watched, SIGTSTP);
  sigaddset(&watched, SIGCONT);
  sigprocmask(SIG_BLOCK, &watched, &outer);
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
  const bool has_news = resized_ != 0 || stopped_ != 0 || continued_ != 0;
  const int ready = has_news ? -1 : ppoll(&input, 1, limit, &outer);
  Event event = ready < 0 ? Event::signalled : (ready == 0 ? Event::timed_out : Event::input);
  if ((input.revents & (POLLHUP | POLLERR | POLLNVAL)) != 0) event = Event::hung_up;
  if (stopped_ != 0) {
    stopped_ = 0;
    event = Event::stopped;
  } else if (continued_ != 0) {
    continued_ = 0;
    event = Event::continued;
  } else if (resized_ != 0) {
    resized_ = 0;
    event = Event::resized;
  }
  sigprocmask(SIG_SETMASK, &outer, nullptr);
  return event;
}

}  // namespace tae::tutor
