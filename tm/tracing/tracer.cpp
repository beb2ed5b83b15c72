#include "tm/tracing/tracer.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "globals/fields.hpp"
#include "system/signals.hpp"

namespace tae::tracing {

namespace {

sys::Descriptor copy_of(int fd) {
  return sys::Descriptor::fresh(::fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

}  // namespace

Tracer::Tracer() : own_output_(copy_of(STDOUT_FILENO)), own_errors_(copy_of(STDERR_FILENO)) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    sys::throw_errno("socketpair");
  link_ = sys::Descriptor::fresh(ends[0]);
  const sys::Descriptor theirs = sys::Descriptor::fresh(ends[1]);
  sys::Pipe output = sys::make_pipe_like(STDOUT_FILENO);
  sys::Pipe errors = sys::make_pipe_like(STDERR_FILENO);
  id_ = ::fork();
  if (id_ < 0) sys::throw_errno("fork");
  if (id_ == 0) serve(theirs.get(), output.read_end.get(), errors.read_end.get());
  output_ = std::move(output.write_end);
  errors_ = std::move(errors.write_end);
}

Tracer::~Tracer() {
  if (id_ == 0) return;
  capture(false);
  ::shutdown(link_.get(), SHUT_RDWR);
  while (!has_processes_ && ::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

void Tracer::capture(bool is_wanted) {
  if (std::exchange(is_capturing_, is_wanted) == is_wanted) return;
  ::dup2((is_wanted ? output_ : own_output_).get(), STDOUT_FILENO);
  ::dup2((is_wanted ? errors_ : own_errors_).get(), STDERR_FILENO);
}

/// Empty if the tracer has gone.
std::string Tracer::ask(std::int32_t request) {
  std::uint64_t size = 0;
  if (::send(link_.get(), &request, sizeof request, MSG_NOSIGNAL) < 0) return "";
  try {
    if (sys::read_up_to(link_.get(), reinterpret_cast<char*>(&size), sizeof size) != sizeof size)
      return "";  // NOLINT(*-reinterpret-cast)
    std::string answer(size, '\0');
    return sys::read_up_to(link_.get(), answer.data(), size) == size ? answer : "";
  } catch (const std::system_error&) {
    return "";
  }
}

bool Tracer::attach(pid_t child) {
  has_processes_ = true;
  return ask(child) == "yes";
}

// The fields are the obstacle, the number of processes, that of the pieces printed, those pieces,
// and the facts.
Tracer::Report Tracer::report() {
  std::vector<std::string> fields = fields_in(ask(0));
  if (fields.size() < 3) return {.obstacle = "lost its tracer"};
  has_processes_ = fields[1] != "0";
  Report report{.obstacle = fields[0], .has_processes = has_processes_};
  const std::size_t first_fact = 3 + std::stoul(fields[2]);
  for (std::size_t i = 3; i < first_fact; ++i) report.printed.push_back(std::move(fields[i]));
  for (std::size_t i = first_fact; i + fields_of_fact <= fields.size(); i += fields_of_fact)
    report.facts.push_back(fact_from(&fields[i]));
  return report;
}

}  // namespace tae::tracing
