#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "libtae/wire/block.hpp"
#include "system/process.hpp"
#include "system/signals.hpp"

namespace tae {

/// A running program and the monitor's end of the pipes to it. No wait outlasts the program, and
/// destroying this kills it.
class ProgramLink {
 public:
  /// Called when Ctrl-C ends a wait. It must take the interrupt, or throw.
  using InterruptHandler = std::function<void(sys::Process&)>;

  /// Throws `std::system_error` if the program cannot be started.
  ProgramLink(sys::Launch launch, InterruptHandler on_interrupt);

  /// What the program does not live to read is dropped.
  void send(std::string_view bytes);
  /// Nothing once the program has hung up or ended. Throws TAE-PARBLK or TAE-RCVERR.
  std::optional<wire::Block> receive();
  sys::Ending wait();

 private:
  sys::Launch connected(sys::Launch launch) const;
  bool await(int fd, sys::Direction direction);
  bool read(std::string& bytes, std::size_t until);

  // We keep both ends of `down_`, so that writing to it can never raise SIGPIPE.
  sys::Pipe down_ = sys::make_pipe();
  sys::Pipe up_ = sys::make_pipe();
  sys::HeldTermination held_;
  sys::Process process_;
  sys::KillOnTermination guard_{held_, process_.id()};
  InterruptHandler on_interrupt_;
};

}  // namespace tae
