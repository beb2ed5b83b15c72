#pragma once

#include <sys/types.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "libtae/wire/block.hpp"
#include "system/file.hpp"

namespace tae {

/// A program's end of the pipes to its monitor, which may be ours or the original.
/// Faults are thrown as TAE-RCVERR and TAE-SNDERR.
class MonitorLink {
 public:
  /// Takes the pipes that the environment names, and hides them from this program's children.
  /// Nothing if no monitor started the program.
  static std::optional<MonitorLink> connect();

  wire::Block receive();
  /// Returns once the monitor has acted on the block.
  void send(wire::MessageType type, std::span<const Variable> variables);
  /// Writes bytes as they are, without waiting.
  void write(std::string_view bytes);

 private:
  MonitorLink(pid_t monitor, sys::Descriptor down, sys::Descriptor up)
      : monitor_(monitor), down_(std::move(down)), up_(std::move(up)) {}

  void read(std::string& bytes, std::size_t until);
  void wake_monitor() const;

  pid_t monitor_;
  sys::Descriptor down_;
  sys::Descriptor up_;
};

}  // namespace tae
