#include "system/process_tree.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <thread>

namespace tae::sys {
namespace {

constexpr int orphaned_signal = SIGPWR;

/// Safe in a signal handler. A long list is cut, and the rest comes once these have been reaped.
template <class Visit>
void for_each_child(Visit visit) {
  std::array<char, 8192> list{};
  const Descriptor file(::open("/proc/thread-self/children", O_RDONLY | O_CLOEXEC));
  const ssize_t size = ::read(file.get(), list.data(), list.size());
  pid_t id = 0;
  for (ssize_t i = 0; i < size; ++i) {
    const char c = list[static_cast<std::size_t>(i)];
    if (c == ' ') visit(id);
    id = c == ' ' ? 0 : id * 10 + (c - '0');
  }
}

/// As each process dies, its children become ours.
void kill_descendants() {
  for (bool any = true; any;) {
    any = false;
    for_each_child([&](pid_t child) { any |= ::kill(child, SIGKILL) == 0; });
    if (any) ::waitpid(-1, nullptr, 0);
  }
}

void on_orphaned(int /*signal*/) {
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  kill_descendants();
  ::kill(-::getpid(), SIGKILL);
  ::raise(SIGKILL);
}

/// Unless `is_done` holds, waits until a child ends. Returns what it says then.
bool await_child(std::chrono::milliseconds patience, const std::function<bool()>& is_done) {
  sigset_t ended;
  sigset_t outer;
  ::sigemptyset(&ended);
  ::sigaddset(&ended, SIGCHLD);
  ::sigprocmask(SIG_BLOCK, &ended, &outer);
  const timespec limit{patience.count() / 1000, patience.count() % 1000 * 1'000'000};
  if (!is_done()) ::sigtimedwait(&ended, nullptr, &limit);
  ::sigprocmask(SIG_SETMASK, &outer, nullptr);
  return is_done();
}

/// Whoever reads a pipe, or wants a lock, would otherwise wait for us to end.
void close_inherited_descriptors() {
  for (const std::string& name : list_folder("/proc/self/fd")) {
    const int fd = std::stoi(name);
    if (fd > STDERR_FILENO && ::fcntl(fd, F_GETFD) == 0) ::close(fd);
  }
}

/// Has the kernel kill this process group when the pipe's last writer is gone. That takes an open
/// reading end, so programs inherit one, under a number that they are unlikely to want.
void arm_lifeline(int read_end) {
  constexpr int out_of_the_way = 200;
  ::fcntl(read_end, F_DUPFD, out_of_the_way);
  ::fcntl(read_end, F_SETOWN, -::getpid());
  ::fcntl(read_end, F_SETSIG, SIGKILL);
  ::fcntl(read_end, F_SETFL, O_ASYNC);
}

}  // namespace

void detach() {
  close_inherited_descriptors();
  const pid_t child = ::fork();
  if (child < 0) throw_errno("fork");
  if (child > 0) ::_exit(0);
  ::setsid();
}

void redirect_streams(int fd) {
  const Descriptor nothing = open_for_reading("/dev/null");
  if (::dup2(nothing.get(), STDIN_FILENO) < 0 || ::dup2(fd, STDOUT_FILENO) < 0 ||
      ::dup2(fd, STDERR_FILENO) < 0) {
    throw_errno("dup2");
  }
}

pid_t start_copy(const std::function<int()>& work) {
  const pid_t parent = ::getpid();
  std::signal(SIGCHLD, SIG_DFL);
  // The copy inherits the handler, so that it has one from its first moment.
  const auto own_handler = std::signal(orphaned_signal, on_orphaned);
  const pid_t copy = ::fork();
  if (copy != 0) std::signal(orphaned_signal, own_handler);
  if (copy < 0) throw_errno("fork");
  if (copy > 0) {
    ::setpgid(copy, copy);  // Both do, so that it holds whichever runs first.
    return copy;
  }
  ::setpgid(0, 0);
  std::signal(SIGTERM, SIG_DFL);
  ::prctl(PR_SET_PDEATHSIG, orphaned_signal);
  if (::getppid() != parent) ::_exit(EXIT_FAILURE);
  try {
    ::_exit(work());
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "tae: %s\n", fault.what());
  }
  ::_exit(EXIT_FAILURE);
}

void end_copy(pid_t copy) {
  ::kill(copy, orphaned_signal);
  ::kill(copy, SIGCONT);
  while (::waitpid(copy, nullptr, 0) < 0 && errno == EINTR) continue;
}

bool wait_for_children(std::chrono::milliseconds patience) {
  return await_child(patience, [] {
    pid_t reaped = 0;
    while ((reaped = ::waitpid(-1, nullptr, WNOHANG)) > 0) continue;
    return reaped < 0;
  });
}

ProcessTree::ProcessTree(const std::function<int()>& work) {
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  // NOLINTNEXTLINE(*-prefer-member-initializer): only once we are the reaper.
  root_ = start_copy([&] {
    arm_lifeline(lifeline_.read_end.get());
    return work();
  });
}

ProcessTree::~ProcessTree() { ::fcntl(lifeline_.read_end.get(), F_SETFL, 0); }

/// Returns whether any child is left.
bool ProcessTree::reap_ended() {
  int status = 0;
  pid_t reaped = 0;
  while ((reaped = ::waitpid(-1, &status, WNOHANG)) > 0) {
    if (reaped == root_ && !ending_)
      ending_ = WIFSIGNALED(status) ? Ending{0, WTERMSIG(status)} : Ending{WEXITSTATUS(status), 0};
  }
  return reaped == 0;
}

std::optional<Ending> ProcessTree::wait_for(std::chrono::milliseconds patience) {
  await_child(patience, [&] {
    reap_ended();
    return ending_.has_value();
  });
  return ending_;
}

void ProcessTree::end(std::chrono::milliseconds grace) {
  // Until the root is reaped its id, and so that of its group, cannot be given to another.
  if (!ending_) ::kill(-root_, SIGTERM);
  const auto deadline = std::chrono::steady_clock::now() + grace;
  std::set<pid_t> asked;
  while (reap_ended() && std::chrono::steady_clock::now() < deadline) {
    for_each_child([&](pid_t child) {
      if (asked.insert(child).second) ::kill(child, SIGTERM);
    });
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  // Not every kernel lists children.
  if (!ending_) ::kill(-root_, SIGKILL);
  kill_descendants();
}

std::optional<std::string> run_apart(const std::function<std::string()>& work) {
  Pipe answer = make_pipe();
  const pid_t copy = ::fork();
  if (copy < 0) throw_errno("fork");
  if (copy == 0) {
    ::setsid();
    try {
      write_all(answer.write_end.get(), work() + '\n');
    } catch (...) {
      ::_exit(EXIT_FAILURE);
    }
    ::_exit(EXIT_SUCCESS);
  }
  answer.write_end.close();
  std::string text = read_to_end(answer.read_end.get());
  while (::waitpid(copy, nullptr, 0) < 0 && errno == EINTR) continue;
  if (text.empty()) return std::nullopt;
  text.pop_back();
  return text;
}

}  // namespace tae::sys
