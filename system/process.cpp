#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <ranges>
#include <span>
#include <string_view>
#include <system_error>

#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/signals.hpp"
#include "system/watcher.hpp"

namespace tae::sys {
namespace {

/// The descriptors and signal settings that a child starts with.
struct SpawnSettings {
  posix_spawn_file_actions_t actions{};
  posix_spawnattr_t attributes{};

  explicit SpawnSettings(const Launch& launch) {
    ::posix_spawn_file_actions_init(&actions);
    if (launch.input) ::posix_spawn_file_actions_adddup2(&actions, *launch.input, STDIN_FILENO);
    if (launch.output) ::posix_spawn_file_actions_adddup2(&actions, *launch.output, STDOUT_FILENO);
    if (launch.errors) ::posix_spawn_file_actions_adddup2(&actions, *launch.errors, STDERR_FILENO);
    // Duplicating a descriptor onto itself clears its close-on-exec flag.
    for (const int fd : launch.inherited) ::posix_spawn_file_actions_adddup2(&actions, fd, fd);

    sigset_t signals;
    ::sigemptyset(&signals);
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    ::sigaddset(&signals, SIGPIPE);
    ::sigaddset(&signals, SIGUSR1);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  }
  SpawnSettings(const SpawnSettings&) = delete;
  SpawnSettings& operator=(const SpawnSettings&) = delete;
  ~SpawnSettings() {
    ::posix_spawn_file_actions_destroy(&actions);
    ::posix_spawnattr_destroy(&attributes);
  }
};

/// The null-terminated list that exec takes. It points into `strings`.
std::vector<char*> pointers_to(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& string : strings) pointers.push_back(const_cast<char*>(string.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> assignments_of(const std::vector<EnvironmentEdit>& edits) {
  std::vector<std::string> assignments;
  for (const EnvironmentEdit& edit : edits)
    if (edit.value) assignments.push_back(edit.name + "=" + *edit.value);
  return assignments;
}

void add_unedited_environment(std::vector<char*>& list, const std::vector<EnvironmentEdit>& edits) {
  list.pop_back();
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::string_view name = text.substr(0, text.find('='));
    if (std::none_of(edits.begin(), edits.end(), [&](const auto& e) { return e.name == name; }))
      list.push_back(*entry);
  }
  list.push_back(nullptr);
}

/// Where `posix_spawnp` would look.
std::vector<std::string> places_of(const Launch& launch) {
  const std::string& program = launch.arguments.at(0);
  if (!launch.search_path || program.find('/') != std::string::npos) return {program};
  std::vector<std::string> places;
  const std::string folders = environment("PATH").value_or("/bin:/usr/bin");
  for (const auto folder : std::views::split(folders, ':'))
    places.push_back(folder.empty() ? program
                                    : std::string(folder.begin(), folder.end()) + '/' + program);
  return places;
}

/// In a new child: what `posix_spawn` does. Returns the reason why it could not.
int execute(const Launch& launch, std::span<const std::string> places, char* const* arguments,
            char* const* variables) {
  if (launch.input) ::dup2(*launch.input, STDIN_FILENO);
  if (launch.output) ::dup2(*launch.output, STDOUT_FILENO);
  if (launch.errors) ::dup2(*launch.errors, STDERR_FILENO);
  for (const int fd : launch.inherited) ::fcntl(fd, F_SETFD, 0);
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGUSR1, SIG_DFL);
  sigset_t none;
  ::sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  int fault = ENOENT;
  for (const std::string& place : places) {
    ::execve(place.c_str(), arguments, variables);
    if (errno != ENOENT && errno != ENOTDIR) fault = errno;
    if (fault != ENOENT && fault != EACCES) break;
  }
  return fault;
}

/// Like `posix_spawn`, but the child waits for the watcher's tracer before it runs anything.
int spawn_watched(pid_t& id, const Launch& launch, char* const* arguments, char* const* variables) {
  constexpr char unfiltered = -1;
  const std::vector<std::string> places = places_of(launch);
  Pipe down = make_pipe();
  Pipe up = make_pipe();
  char word = 0;
  id = ::fork();
  if (id < 0) return errno;
  if (id == 0) {
    down.write_end.close();
    watcher->admit_tracer();
    const auto tell = [&](char what) { return ::write(up.write_end.get(), &what, 1) == 1; };
    if (!tell(0) || read_up_to(down.read_end.get(), &word, 1) != 1) ::_exit(EXIT_FAILURE);
    if (word != 0 && !watcher->start_filter()) tell(unfiltered);
    tell(static_cast<char>(execute(launch, places, arguments, variables)));
    ::_exit(EXIT_FAILURE);
  }
  up.write_end.close();
  read_up_to(up.read_end.get(), &word, 1);
  write_all(down.write_end.get(), std::string(1, watcher->attach(id) ? 1 : 0));
  const std::string news = read_to_end(up.read_end.get());
  if (news.starts_with(unfiltered)) watcher->attach(-1);
  if (news.empty() || news.back() == unfiltered) return 0;
  ::waitpid(id, nullptr, 0);
  return static_cast<unsigned char>(news.back());
}

}  // namespace

std::string printed_by(Launch launch) {
  const Descriptor answer = memory_file();
  const Descriptor nothing = try_open("/dev/null", O_RDWR);
  launch.input = launch.errors = nothing.get();
  launch.output = answer.get();
  Process(launch).wait();
  return contents_of(answer);
}

void become(const std::vector<std::string>& arguments) {
  ::execvp(arguments.front().c_str(), pointers_to(arguments).data());
  throw_errno(arguments.front());
}

Process::Process(const Launch& launch) {
  const SpawnSettings settings(launch);
  const std::vector<char*> arguments = pointers_to(launch.arguments);
  const std::vector<std::string> assignments = assignments_of(launch.environment);
  std::vector<char*> variables = pointers_to(assignments);
  add_unedited_environment(variables, launch.environment);

  // If SIGCHLD was inherited as ignored, the system would throw the child's status away.
  std::signal(SIGCHLD, SIG_DFL);
  const std::string& program = launch.arguments.at(0);
  const auto spawn = launch.search_path ? ::posix_spawnp : ::posix_spawn;
  const int fault = watcher != nullptr
                        ? spawn_watched(id_, launch, arguments.data(), variables.data())
                        : spawn(&id_, program.c_str(), &settings.actions, &settings.attributes,
                                arguments.data(), variables.data());
  if (fault != 0) throw std::system_error(fault, std::generic_category(), program);
  watch_ = Descriptor::fresh(static_cast<int>(::syscall(SYS_pidfd_open, id_, 0)));
}

Process::~Process() {
  kill();
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

Ending Process::wait() {
  if (!note_ending(0)) throw_errno("wait");
  return *ending_;
}

Process::Event Process::wait_for(int fd, Direction direction) {
  // Linux before 5.3 has no descriptor for a process, so there we look now and then.
  static constexpr timespec between_looks{0, 2'000'000};
  static constexpr timespec at_once{};
  const short wanted = direction == Direction::read ? POLLIN : POLLOUT;
  const HeldInterrupts held;
  for (;;) {
    if (interrupt_pending()) return Event::interrupted;
    // The end is noted first, so that what the child wrote before it is never missed.
    const bool ended = note_ending(WNOHANG);
    const timespec* const patience = ended ? &at_once : watch_ ? nullptr : &between_looks;
    std::array<pollfd, 2> watched{{{fd, wanted, 0}, {watch_.get(), POLLIN, 0}}};
    if (::ppoll(watched.data(), watched.size(), patience, held.earlier_mask()) < 0) {
      if (errno != EINTR) throw_errno("poll");
    } else if (watched[0].revents != 0) {
      return Event::ready;
    } else if (ended) {
      return Event::ended;
    }
  }
}

void Process::terminate() const { send(SIGTERM); }
void Process::kill() const { send(SIGKILL); }

void Process::send(int signal) const {
  if (!ending_) ::kill(id_, signal);
}

bool Process::note_ending(int options) {
  while (!ending_) {
    siginfo_t child{};
    if (::waitid(P_PID, id_, &child, WEXITED | WNOWAIT | options) != 0 && errno == EINTR) continue;
    if (child.si_pid == 0) return false;
    ending_ = child.si_code == CLD_EXITED ? Ending{child.si_status, 0} : Ending{0, child.si_status};
  }
  return true;
}

}  // namespace tae::sys
