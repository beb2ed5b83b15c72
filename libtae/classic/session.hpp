#pragma once

#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "libtae/monitor_link.hpp"

namespace tae::classic {

/// The program's conversation with its monitor. The classic calls take no handle, so there is one
/// for the whole process. With no monitor, sending and receiving throw.
class Session {
 public:
  static Session& instance();

  wire::Block receive();
  void send(wire::MessageType type, std::span<const Variable> variables);
  /// Text and key are cut to what a block can hold.
  void message(std::string_view text, std::string_view key, bool copy_to_output);
  [[nodiscard]] const std::string& last_key() const { return last_key_; }

  /// Opens what `_STDOUT` names. The terminal is standard output.
  std::FILE* open_output(const std::string& path, bool create);

 private:
  MonitorLink& link();

  std::optional<MonitorLink> link_ = MonitorLink::connect();
  bool block_is_due_ = true;          ///< The parameters, or an answer, are still in the pipe.
  std::optional<wire::Block> early_;  ///< One that was due when the program chose to send instead.
  std::FILE* redirection_ = nullptr;
  std::string last_key_;
};

inline constexpr std::string_view terminal_path = "/dev/tty";

}  // namespace tae::classic
