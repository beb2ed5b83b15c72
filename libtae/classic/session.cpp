#include "libtae/classic/session.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "libtae/classic/fault.hpp"
#include "libtae/wire/conversation.hpp"
#include "system/environment.hpp"

namespace tae::classic {

using wire::MessageType;

Session& Session::instance() {
  // Never destroyed, because a program may send a message from an exit handler.
  static auto* const session = new Session;
  return *session;
}

MonitorLink& Session::link() {
  if (!link_) throw Error("TAE-PRMRCV", "no monitor started this program: start it with `tae run`");
  return *link_;
}

wire::Block Session::receive() {
  if (early_) return *std::exchange(early_, std::nullopt);
  MonitorLink& monitor = link();
  if (!std::exchange(block_is_due_, false))
    throw Error("TAE-PRMRCV", "the program waits for a block that it has not asked for");
  return monitor.receive();
}

void Session::send(MessageType type, std::span<const Variable> variables) {
  MonitorLink& monitor = link();
  if (std::exchange(block_is_due_, false)) early_ = monitor.receive();
  std::fflush(stdout);
  monitor.send(type, variables);
  block_is_due_ = type == MessageType::ask_all || type == MessageType::ask_some ||
                  type == MessageType::command || type == MessageType::message_and_wait;
}

void Session::message(std::string_view text, std::string_view key, bool copy_to_output) {
  const std::string line(text.substr(0, STRINGSIZ));
  last_key_ = key.substr(0, KEYSIZ);
  send(MessageType::message_and_wait,
       std::array{wire::field("MESSAGE", Value(line)), wire::field("KEY", Value(last_key_))});
  block_is_due_ = false;
  link().receive();
  if (!copy_to_output || redirection_ == nullptr) return;
  if (!last_key_.empty()) std::fprintf(redirection_, "[%s] ", last_key_.c_str());
  std::fprintf(redirection_, "%s\n", line.c_str());
}

std::FILE* Session::open_output(const std::string& path, bool create) {
  if (path == terminal_path) return stdout;
  std::FILE* const file = std::fopen(sys::expand_path(path).c_str(), create ? "we" : "ae");
  if (file == nullptr)
    throw Error("TAE-STDOPEN", fmt::format("cannot write {}: {}", path, std::strerror(errno)));
  // The program may close its stream, so messages go through one of ours. Both append, and each
  // writes whole lines at once, which keeps them in order.
  ::fcntl(fileno(file), F_SETFL, O_APPEND);
  redirection_ = ::fdopen(::fcntl(fileno(file), F_DUPFD_CLOEXEC, 0), "a");
  for (std::FILE* const stream : {file, redirection_})
    if (stream != nullptr) std::setvbuf(stream, nullptr, _IOLBF, 0);
  return file;
}

}  // namespace tae::classic
