#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"

namespace tae {

/// One of the two protocols, as a `Program` uses it.
class Channel {
 public:
  Channel() = default;
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  virtual ~Channel() = default;

  virtual std::vector<Variable> receive_parameters() = 0;
  virtual void send_outputs(std::span<const Variable> outputs) = 0;
  virtual void send_message(std::string_view key, std::string_view text) = 0;
  /// The message that explains the final status.
  virtual void send_failure(std::string_view key, std::string_view text) {
    send_message(key, text);
  }
  /// Gives the variables as they are after the command.
  virtual std::vector<Variable> run_command(std::string_view line) = 0;
  /// Sends the status, and gives the exit code.
  virtual int finish(int sfi, const std::string& key) = 0;
};

/// Each is null unless a monitor started the program with that protocol.
std::unique_ptr<Channel> open_block_channel();
std::unique_ptr<Channel> open_json_channel();

}  // namespace tae
