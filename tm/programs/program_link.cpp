#include "tm/programs/program_link.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "globals/error.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/json.hpp"

namespace tae {

ProgramLink::ProgramLink(sys::Launch launch, InterruptHandler on_interrupt)
    : process_(connected(std::move(launch))), on_interrupt_(std::move(on_interrupt)) {
  up_.write_end.close();
  sys::set_nonblocking(down_.write_end.get());
}

sys::Launch ProgramLink::connected(sys::Launch launch) const {
  // Programs announce each piece that they read or write with this signal. We poll instead.
  sys::discard_signal(SIGUSR1);
  launch.environment = {{wire::monitor_id_variable, std::to_string(::getpid())},
                        {wire::socket_flag_variable, std::nullopt}};
  for (const char* name : wire::json_variables) launch.environment.push_back({name});
  for (const auto& [name, end] : {std::pair{wire::down_read_variable, down_.read_end.get()},
                                  {wire::down_write_variable, down_.write_end.get()},
                                  {wire::up_read_variable, up_.read_end.get()},
                                  {wire::up_write_variable, up_.write_end.get()}}) {
    launch.environment.push_back({name, std::to_string(end)});
    launch.inherited.push_back(end);
  }
  return launch;
}

void ProgramLink::send(std::string_view bytes) {
  const int fd = down_.write_end.get();
  while (!bytes.empty()) {
    const ssize_t count = ::write(fd, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN && errno != EINTR) {
      throw Error("TAE-SNDERR",
                  fmt::format("cannot write to the program: {}", std::strerror(errno)));
    } else if (!await(fd, sys::Direction::write)) {
      return;
    }
  }
}

std::optional<wire::Block> ProgramLink::receive() {
  std::string bytes;
  if (read(bytes, wire::length_prefix_bytes) && read(bytes, wire::announced_length(bytes)))
    return wire::decode(bytes);
  if (bytes.empty()) return std::nullopt;
  throw Error("TAE-RCVERR", fmt::format("the program hung up {} bytes into a block", bytes.size()));
}

sys::Ending ProgramLink::wait() {
  await(-1, sys::Direction::read);
  return process_.wait();
}

/// Whether `fd` became ready before the program ended.
bool ProgramLink::await(int fd, sys::Direction direction) {
  for (;;) {
    const sys::Process::Event event = process_.wait_for(fd, direction);
    if (event != sys::Process::Event::interrupted) return event == sys::Process::Event::ready;
    on_interrupt_(process_);
  }
}

/// Whether `bytes` could be filled up to that size.
bool ProgramLink::read(std::string& bytes, std::size_t until) {
  const int fd = up_.read_end.get();
  std::size_t done = bytes.size();
  bytes.resize(until);
  while (done < until && await(fd, sys::Direction::read)) {
    const ssize_t count = ::read(fd, bytes.data() + done, until - done);
    if (count == 0 || (count < 0 && errno != EINTR)) break;
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  bytes.resize(done);
  return done == until;
}

}  // namespace tae
