#include <fmt/core.h>

#include <array>

#include "globals/error.hpp"
#include "libtae/channel.hpp"
#include "libtae/monitor_link.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/json.hpp"

namespace tae {
namespace {

using wire::field;
using wire::MessageType;

/// As much of a text as one message can carry, up to a blank or else a whole UTF-8 character.
std::string_view message_piece(std::string_view text) {
  if (text.size() <= wire::max_string_bytes) return text;
  std::size_t end = text.rfind(' ', wire::max_string_bytes - 1);
  if (end != std::string_view::npos) return text.substr(0, end + 1);
  end = wire::max_string_bytes;
  while (end > wire::max_string_bytes - 3 && (text[end] & 0xC0) == 0x80) --end;
  return text.substr(0, end);
}

class BlockChannel final : public Channel {
 public:
  explicit BlockChannel(MonitorLink link) : link_(std::move(link)) {}

  std::vector<Variable> receive_parameters() override { return link_.receive().variables; }

  void send_outputs(std::span<const Variable> outputs) override {
    for (const Variable& output : outputs) {
      if (const auto reason = wire::misfit(output))
        throw Error("TAE-PSETOVER", fmt::format("{}. {}", *reason, wire::json_advice));
    }
    link_.send(MessageType::outputs, outputs);
  }

  void send_message(std::string_view key, std::string_view text) override {
    do {
      const std::string_view piece = message_piece(text);
      link_.send(MessageType::message_and_wait,
                 std::array{field("MESSAGE", Value(std::string(piece))),
                            field("KEY", Value(std::string(key)))});
      link_.receive();
      text.remove_prefix(piece.size());
    } while (!text.empty());
  }

  std::vector<Variable> run_command(std::string_view line) override {
    link_.send(MessageType::command, std::array{field("_COMMAND", Value(std::string(line)))});
    return link_.receive().variables;
  }

  int finish(int sfi, const std::string& key) override {
    send_outputs(std::array{field("$SFI", Value(sfi)), field("$SKEY", Value(key))});
    return sfi < 0 ? 1 : 0;
  }

 private:
  MonitorLink link_;
};

}  // namespace

std::unique_ptr<Channel> open_block_channel() {
  std::optional<MonitorLink> link = MonitorLink::connect();
  return link ? std::make_unique<BlockChannel>(std::move(*link)) : nullptr;
}

}  // namespace tae
