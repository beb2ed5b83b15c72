#include "libtae/monitor_link.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "libtae/wire/conversation.hpp"
#include "system/environment.hpp"

namespace tae {
namespace {

/// The original monitor reads or writes this much each time it is signalled.
constexpr std::size_t piece_bytes = 4096;

int number_in_environment(const char* name) {
  return parse_integer(sys::environment(name).value_or("")).value_or(-1);
}

bool names_a_pipe(const char* name) {
  struct stat status{};
  return ::fstat(number_in_environment(name), &status) == 0 && S_ISFIFO(status.st_mode);
}

sys::Descriptor adopt_pipe(const char* name) {
  sys::Descriptor end(number_in_environment(name));
  ::fcntl(end.get(), F_SETFD, FD_CLOEXEC);
  return end;
}

}  // namespace

std::optional<MonitorLink> MonitorLink::connect() {
  const pid_t monitor = number_in_environment(wire::monitor_id_variable);
  if (monitor <= 0 ||
      !std::ranges::all_of(std::span(wire::link_variables).subspan(1), names_a_pipe))
    return std::nullopt;
  adopt_pipe(wire::down_write_variable).close();
  adopt_pipe(wire::up_read_variable).close();
  MonitorLink link(monitor, adopt_pipe(wire::down_read_variable),
                   adopt_pipe(wire::up_write_variable));
  for (const char* name : wire::link_variables) ::unsetenv(name);
  // Ctrl-C reaches the whole process group, but what it means is for the monitor to decide.
  std::signal(SIGINT, SIG_IGN);
  return link;
}

wire::Block MonitorLink::receive() {
  std::string bytes;
  read(bytes, wire::length_prefix_bytes);
  const std::size_t length = wire::announced_length(bytes);
  read(bytes, std::min(length, piece_bytes));
  while (bytes.size() < length) {
    wake_monitor();
    read(bytes, std::min(length, bytes.size() + piece_bytes));
  }
  return wire::decode(bytes);
}

void MonitorLink::send(wire::MessageType type, std::span<const Variable> variables) {
  write(wire::encode(type, variables));
  std::string answer;
  read(answer, wire::acknowledgement.size());
  if (answer != wire::acknowledgement)
    throw Error("TAE-RCVERR", "the monitor did not acknowledge a block");
}

void MonitorLink::write(std::string_view bytes) {
  try {
    for (std::size_t done = 0; done < bytes.size(); done += piece_bytes) {
      sys::write_all(up_.get(), bytes.substr(done, piece_bytes));
      wake_monitor();
    }
  } catch (const std::system_error& fault) {
    throw Error("TAE-SNDERR", "cannot write to the monitor: " + fault.code().message());
  }
}

void MonitorLink::read(std::string& bytes, std::size_t until) {
  const std::size_t done = bytes.size();
  bytes.resize(until);
  if (done + sys::read_up_to(down_.get(), bytes.data() + done, until - done) < until)
    throw Error("TAE-RCVERR", "the monitor has gone");
}

void MonitorLink::wake_monitor() const { ::kill(monitor_, SIGUSR1); }

}  // namespace tae
