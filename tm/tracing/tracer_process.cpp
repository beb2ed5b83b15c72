#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/user.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "globals/fields.hpp"
#include "system/file.hpp"
#include "system/watcher.hpp"
#include "tm/tracing/tracee.hpp"
#include "tm/tracing/tracer.hpp"

namespace tae::tracing {

#if defined(__x86_64__)
namespace {

/// Passes on what is printed, and keeps it.
class Relay {
 public:
  Relay(int output, int errors) : sources_{sys::Descriptor(output), sys::Descriptor(errors)} {
    sys::set_nonblocking(output);
    sys::set_nonblocking(errors);
  }

  [[nodiscard]] int source(std::size_t stream) const { return sources_.at(stream).get(); }

  /// Whoever writes an error first waits for this, so an error is older than the output that waits
  /// with it.
  void drain() {
    constexpr int most_pieces = 64;
    for (int piece = 0; piece < most_pieces; ++piece) {
      const std::string output = take(0);
      const std::string errors = take(1);
      pass_on(1, errors);
      pass_on(0, output);
      if (output.empty() && errors.empty()) return;
    }
  }

  Transcript kept;
  std::size_t size = 0;

 private:
  std::string take(std::size_t stream) {
    std::array<char, 1U << 16U> bytes;  // NOLINT(*-member-init)
    const ssize_t count = ::read(source(stream), bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno == EIO)) sources_.at(stream).close();
    return {bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
  }

  void pass_on(std::size_t stream, const std::string& text) {
    if (text.empty()) return;
    size += text.size();
    if (size <= most_printed) kept.push_back((stream == 0 ? on_output : on_errors) + text);
    try {
      sys::write_all(stream == 0 ? STDOUT_FILENO : STDERR_FILENO, text);
    } catch (const std::system_error&) {
      sources_.at(stream).close();  // So the writers find out.
      size = SIZE_MAX / 2;
    }
  }

  std::array<sys::Descriptor, 2> sources_;
};

class TracerProcess {
 public:
  TracerProcess(int link, int output, int errors) : link_(link), relay_(output, errors) {
    // Locks and pipes of the monitor's must not stay open for our sake.
    for (const std::string& name : sys::list_folder("/proc/self/fd")) {
      const int fd = std::stoi(name);
      if (fd == STDOUT_FILENO || fd == STDERR_FILENO || fd == link || fd == output || fd == errors)
        continue;
      struct stat file{};
      if (::fcntl(fd, F_GETFD) == 0 && ::fstat(fd, &file) == 0 && file.st_rdev != makedev(1, 3))
        seen_.outside.emplace_back(file.st_dev, file.st_ino);
      if (S_ISREG(file.st_mode) && (::fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
        given_.push_back(fmt::format("/proc/{}/fd/{}", ::getppid(), fd));
      ::close(fd);
    }
    given_sizes_ = sizes_of(given_);
    sigset_t all;
    ::sigfillset(&all);
    ::sigprocmask(SIG_BLOCK, &all, nullptr);
    std::signal(SIGCHLD, SIG_DFL);
    ::setpgid(0, 0);
    ::sigemptyset(&all);
    ::sigaddset(&all, SIGCHLD);
    stops_ = sys::Descriptor(::signalfd(-1, &all, SFD_NONBLOCK));
  }

  void run() {
    while (link_ >= 0 || !tracees_.empty()) {
      std::array<pollfd, 4> watched{{{stops_.get(), POLLIN, 0},
                                     {link_, POLLIN, 0},
                                     {relay_.source(0), POLLIN, 0},
                                     {relay_.source(1), POLLIN, 0}}};
      ::poll(watched.data(), watched.size(), -1);
      if (watched[0].revents != 0) take_stops();
      if (watched[2].revents != 0 || watched[3].revents != 0) relay_.drain();
      if (watched[1].revents != 0) answer();
    }
    relay_.drain();
  }

 private:
  void answer() {
    std::int32_t request = 0;
    if (::read(link_, &request, sizeof request) != sizeof request) return void(link_ = -1);
    const std::string text = request == 0 ? report() : attach(request);
    const std::uint64_t size = text.size();
    try {
      sys::write_all(link_, std::string(reinterpret_cast<const char*>(&size), sizeof size) +
                                text);  // NOLINT(*-reinterpret-cast)
    } catch (const std::system_error&) {
      link_ = -1;
    }
  }

  std::string attach(pid_t id) {
    // Without a tracer the filter would make every open fail, so they end with us.
    constexpr long options = PTRACE_O_TRACESECCOMP | PTRACE_O_TRACESYSGOOD | PTRACE_O_TRACEFORK |
                             PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC |
                             PTRACE_O_EXITKILL;
    if (::ptrace(PTRACE_SEIZE, id, nullptr, options) != 0) return "no";
    tracees_.try_emplace(id, id, seen_);
    return "yes";
  }

  std::string report() {
    take_stops();
    relay_.drain();
    if (relay_.size > most_printed) seen_.object("printed more than can be kept");
    if (tracees_.empty()) settle_kept();
    if (sizes_of(given_) != given_sizes_)
      seen_.object("wrote to a file that its caller had opened");
    given_sizes_ = sizes_of(given_);
    std::string text;
    for (const std::string& field :
         {std::exchange(seen_.obstacle, {}), std::to_string(tracees_.size()),
          std::to_string(relay_.kept.size())})
      append_field(text, field);
    for (const std::string& piece : std::exchange(relay_.kept, {})) append_field(text, piece);
    for (const Fact& fact : std::exchange(seen_.footprint, {}).facts()) text += to_line(fact);
    relay_.size = 0;

    return text;
  }

  /// A file that was written without being emptied may have been added to.
  void settle_kept() {
    for (Fact& before : std::exchange(seen_.kept, {})) {
      if (sys::stamp_of(before.path).value_or(sys::FileStamp{}).size > 0 &&
          Examiner::glance(Aspect::content, before.path).stamp != before.stamp)
        seen_.footprint.see(std::move(before));
    }
  }

  static std::int64_t sizes_of(const std::vector<std::string>& paths) {
    std::int64_t sum = 0;
    for (const std::string& path : paths)
      sum += static_cast<std::int64_t>(sys::stamp_of(path).value_or(sys::FileStamp{}).size);
    return sum;
  }

  void take_stops() {
    signalfd_siginfo signal{};
    [[maybe_unused]] const auto ignored = ::read(stops_.get(), &signal, sizeof signal);
    int status = 0;
    for (pid_t id = 0; (id = ::waitpid(-1, &status, __WALL | WNOHANG)) > 0;) {
      Tracee& tracee = tracees_.try_emplace(id, id, seen_).first->second;
      if (!WIFSTOPPED(status)) {
        tracees_.erase(id);
      } else if (const int number = WSTOPSIG(status);
                 status >> 16 == PTRACE_EVENT_STOP && number != SIGTRAP) {
        ::ptrace(PTRACE_LISTEN, id, nullptr, nullptr);
      } else {
        const long passed = take_stop(id, tracee, status >> 16, number);
        ::ptrace(tracee.needs_every_call() ? PTRACE_SYSCALL : PTRACE_CONT, id, nullptr, passed);
      }
    }
  }

  /// Returns the signal that the process is to get.
  int take_stop(pid_t id, Tracee& tracee, int event, int signal) {
    unsigned long message = 0;
    if (event != 0) ::ptrace(PTRACE_GETEVENTMSG, id, nullptr, &message);
    if (event == PTRACE_EVENT_SECCOMP && message != 0) {
      seen_.object("ran a 32-bit program, which cannot be watched");
    } else if (event == PTRACE_EVENT_SECCOMP) {
      const SystemCall call = call_of(id);
      if (call.arguments[0] == STDERR_FILENO) relay_.drain();
      // Under the filter, a thread that nobody traces could open no file, and might try for ever.
      if (call.number == SYS_clone)
        ::ptrace(PTRACE_POKEUSER, id, offsetof(user_regs_struct, rdi),
                 call.arguments[0] & ~std::uint64_t{CLONE_UNTRACED});
      tracee.enter(call);
    } else if (event == PTRACE_EVENT_EXEC) {
      // A thread that runs a program takes the id of its process.
      if (static_cast<pid_t>(message) != id) tracees_.erase(static_cast<pid_t>(message));
      tracee.begin_program();
    } else if (event != 0 && event != PTRACE_EVENT_STOP) {
      // The new one may have been seen already, and even have ended.
      if (siginfo_t own{};
          ::waitid(P_PID, message, &own, WEXITED | WSTOPPED | WNOHANG | WNOWAIT | __WALL) == 0)
        tracees_.try_emplace(static_cast<pid_t>(message), static_cast<pid_t>(message), seen_);
    } else if (signal == (SIGTRAP | 0x80)) {
      // The kernel has put this result in place when it stops before a call.
      if (const SystemCall call = call_of(id); call.result != -ENOSYS) tracee.leave(call);
    } else if (event == 0) {
      return signal;
    }
    return 0;
  }

  static SystemCall call_of(pid_t id) {
    user_regs_struct cpu{};
    ::ptrace(PTRACE_GETREGS, id, nullptr, &cpu);
    return {cpu.orig_rax,
            {cpu.rdi, cpu.rsi, cpu.rdx, cpu.r10, cpu.r8, cpu.r9},
            static_cast<std::int64_t>(cpu.rax)};
  }

  int link_;
  Relay relay_;
  sys::Descriptor stops_;
  std::vector<std::string> given_;  // Files that the caller opened for writing.
  std::int64_t given_sizes_ = 0;
  Observations seen_;
  std::map<pid_t, Tracee> tracees_;
};

}  // namespace

void serve(int link, int output, int errors) {
  sys::watcher = nullptr;
  try {
    TracerProcess(link, output, errors).run();
  } catch (...) {
    ::_exit(EXIT_FAILURE);
  }
  ::_exit(EXIT_SUCCESS);
}
#else
void serve(int /*link*/, int /*output*/, int /*errors*/) { ::_exit(EXIT_FAILURE); }
#endif

}  // namespace tae::tracing
