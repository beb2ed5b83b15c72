// A PROCESS that does what its parameter MODE says, well or badly. Started under the name
// `rawtalker` it speaks in blocks; under any other it uses the C++ API.

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <stdexcept>

#include "libtae/monitor_link.hpp"
#include "libtae/program.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/layout.hpp"

namespace {

using namespace tae;
using wire::field;
using wire::MessageType;

void exchange(Program& program, const std::string& mode) {
  const auto text = [&] { return program.get<std::string>("text"); };
  if (mode == "say") program.message("", text());
  if (mode == "warn") program.message("DEMO-NOTE", text());
  if (mode == "print") program.print(text() + "\n");
  if (mode == "essay") program.message("", std::string(200, 'a') + " " + std::string(200, 'b'));
  if (mode == "given") program.print(program.was_given("text") ? "given\n" : "default\n");
  if (mode == "get") program.print(fmt::format("{}\n", program.get<int>(text())));
  if (mode == "set") program.set(text(), 25);
  if (mode == "pair") program.set(text(), std::vector{1.5, -2.25});
  if (mode == "null") program.set(text(), std::vector<int>{});
  if (mode == "large") program.set(text(), std::vector(600, std::string(250, 'x')));
  if (mode == "count")
    program.print(fmt::format("{}\n", program.get_all<std::string>(text()).size()));
  if (mode == "command") program.print(fmt::format("status {}\n", program.command(text())));
  if (mode == "shell") program.set_status(std::system(text().c_str()) == 0 ? 1 : -1);
}

void end_badly(Program& program, const std::string& mode) {
  const auto text = [&] { return program.get<std::string>("text"); };
  if (mode == "status") program.set_status(-7, "DEMO-BAD");
  if (mode == "error") throw Error("DEMO-FAULT", text());
  if (mode == "throw") throw std::runtime_error(text());
  if (mode == "crash") std::raise(SIGKILL);
  if (mode == "interrupt") ::kill(::getppid(), SIGINT);
  if (mode == "terminate") ::kill(::getppid(), SIGTERM);
  if (mode == "sleep") ::sleep(60);
}

void use_api(Program& program) {
  for (const std::string& mode : program.get_all<std::string>("mode")) {
    exchange(program, mode);
    end_badly(program, mode);
  }
}

void show(const wire::Block& block) {
  fmt::print("block {}\n", static_cast<int>(block.type));
  for (const Variable& variable : block.variables) {
    if (variable.name() == "$SESSION") continue;
    const Declaration& declaration = variable.declaration();
    fmt::print("{}={}{}{}\n", variable.name(), argument_text(variable.value()),
               variable.is_default() ? " defaulted" : "", declaration.keyword ? " keyword" : "");
  }
  std::fflush(stdout);
}

void ask(MonitorLink& link, MessageType type, const std::string& proc) {
  link.send(type, std::array{field("K", Value(4)), field("_PROC", Value(proc))});
  show(link.receive());
}

int use_blocks(MonitorLink link) {
  const wire::Block initial = link.receive();
  const std::string text = wire::text_of(initial.variables, "text");
  std::string bytes = wire::encode(MessageType::outputs, std::array{field("a", Value(1))});
  for (const std::string& mode : find_variable(initial.variables, "mode")->value().strings()) {
    if (mode == "show") show(initial);
    if (mode == "some") ask(link, MessageType::ask_some, text);
    if (mode == "all") ask(link, MessageType::ask_all, text);
    if (mode == "log") link.send(MessageType::message, std::array{field("MESSAGE", Value(text))});
    if (mode == "unknown") link.send(static_cast<MessageType>(1857), {});
    if (mode == "succeed") link.send(MessageType::outputs, std::array{field("$SFI", Value(2))});
    if (mode == "pointer")
      wire::store<std::int64_t>(bytes, wire::layout::header::first_variable, 999);
    if (mode == "length") wire::store<std::int64_t>(bytes, wire::layout::header::length, -1);
    if (mode == "half") bytes.resize(bytes.size() / 2);
    if (mode == "write") link.write(bytes);
    if (mode == "sleep") ::sleep(60);
    if (mode == "exit") return 3;
  }
  return 0;
}

}  // namespace

int main(int /*argc*/, char** argv) {
  if (std::string_view(argv[0]).ends_with("rawtalker"))
    return use_blocks(MonitorLink::connect().value());
  return tae::run(use_api);
}
