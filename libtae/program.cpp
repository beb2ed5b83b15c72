#include "libtae/program.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <system_error>

#include "globals/text.hpp"
#include "libtae/monitor_link.hpp"
#include "libtae/wire/conversation.hpp"
#include "system/environment.hpp"

namespace tae {
namespace {

using wire::field;
using wire::MessageType;

const Variable& required_variable(std::span<const Variable> variables, std::string_view name) {
  if (const Variable* const variable = find_variable(variables, name)) return *variable;
  throw Error("TAE-VBADNAME",
              fmt::format("the program uses {}, which its PDF does not declare", name));
}

/// The file that `_STDOUT` names; none for the terminal.
sys::Descriptor open_redirection(std::span<const Variable> variables) {
  const std::string path = wire::text_of(variables, "_STDOUT");
  if (path.empty() || path == "/dev/tty") return {};
  const Value& target = required_variable(variables, "_STDOUT").value();
  try {
    const bool create = target.count() > 1 && equal_folded(target.string(1), "CREATE");
    return sys::open_for_writing(sys::expand_path(path), !create);
  } catch (const std::system_error& fault) {
    throw Error("TAE-STDOPEN", fmt::format("cannot write {}: {}", path, fault.code().message()));
  }
}

/// As much of a text as one message can carry, up to a blank or else a whole UTF-8 character.
std::string_view message_piece(std::string_view text) {
  if (text.size() <= wire::max_string_bytes) return text;
  std::size_t end = text.rfind(' ', wire::max_string_bytes - 1);
  if (end != std::string_view::npos) return text.substr(0, end + 1);
  end = wire::max_string_bytes;
  while (end > wire::max_string_bytes - 3 && (text[end] & 0xC0) == 0x80) --end;
  return text.substr(0, end);
}

}  // namespace

struct Program::State {
  MonitorLink link;
  std::vector<Variable> variables;
  sys::Descriptor redirection;
  int sfi = 1;
  std::string key;
};

Program::Program(std::unique_ptr<State> state) : state_(std::move(state)) {}
Program::~Program() = default;

std::vector<Scalar> Program::values(std::string_view name, Type type, Count count) const {
  const Variable& variable = required_variable(state_->variables, name);
  const auto elements = variable.value().elements();
  if (!elements.empty() && variable.type() != type) {
    throw Error("TAE-VBADTYPE", fmt::format("{} is of type {}, but the program reads it as {}",
                                            name, type_name(variable.type()), type_name(type)));
  }
  if ((count == Count::one && elements.empty()) || (count != Count::any && elements.size() > 1)) {
    throw Error("TAE-VDIMEN",
                fmt::format("{} has {} values, but the program reads one", name, elements.size()));
  }
  return {elements.begin(), elements.end()};
}

std::string Program::get_path(std::string_view name) const {
  return sys::expand_path(get<std::string>(name));
}

bool Program::is(std::string_view name, std::string_view word) const {
  return std::ranges::any_of(get_all<std::string>(name),
                             [word](const std::string& held) { return equal_folded(held, word); });
}

bool Program::was_given(std::string_view name) const {
  return !required_variable(state_->variables, name).is_default();
}

void Program::assign(std::string_view name, const Value& value) {
  // The monitor would pass over a misspelt name in silence.
  const Variable& known = required_variable(state_->variables, name);
  Variable output = field(known.name(), value);
  if (value.is_null()) {
    Declaration typed = output.declaration();
    typed.type = known.type();
    output = output.redeclared(std::move(typed));
  }
  state_->link.send(MessageType::outputs, {&output, 1});
  *find_variable(state_->variables, name) = std::move(output);
}

void Program::print(std::string_view text) {
  std::fflush(stdout);
  sys::write_all(state_->redirection ? state_->redirection.get() : STDOUT_FILENO, text);
}

std::optional<int> Program::terminal_columns() const {
  if (state_->redirection || !sys::is_terminal(STDOUT_FILENO)) return std::nullopt;
  return sys::terminal_columns(STDOUT_FILENO).value_or(80);
}

void Program::message(std::string_view key, std::string_view text) {
  std::fflush(stdout);
  // A monitor leaves it to the program to copy its messages to a STDOUT file.
  if (state_->redirection)
    print(key.empty() ? fmt::format("{}\n", text) : fmt::format("[{}] {}\n", key, text));
  do {
    const std::string_view piece = message_piece(text);
    state_->link.send(MessageType::message_and_wait,
                      std::array{field("MESSAGE", Value(std::string(piece))),
                                 field("KEY", Value(std::string(key)))});
    state_->link.receive();
    text.remove_prefix(piece.size());
  } while (!text.empty());
}

int Program::command(std::string_view line) {
  std::fflush(stdout);
  state_->link.send(MessageType::command, std::array{field("_COMMAND", Value(std::string(line)))});
  state_->variables = state_->link.receive().variables;
  return get<int>("$SFI");
}

void Program::set_status(int sfi, std::string key) {
  state_->sfi = sfi;
  state_->key = std::move(key);
}

void Program::fail(const Error& fault) {
  set_status(-1, fault.key());
  try {
    message(fault.key(), fault.text());
  } catch (const std::system_error&) {
    state_->redirection.close();  // The fault may be that this file cannot be written.
    message(fault.key(), fault.text());
  }
}

int Program::finish() {
  std::fflush(stdout);
  state_->link.send(MessageType::outputs, std::array{field("$SFI", Value(state_->sfi)),
                                                     field("$SKEY", Value(state_->key))});
  return state_->sfi < 0 ? 1 : 0;
}

int run(void (*body)(Program&)) {
  std::optional<MonitorLink> link = MonitorLink::connect();
  if (!link) {
    std::fputs("This program takes its parameters from a monitor: start it with `tae run`.\n",
               stderr);
    return 2;
  }
  try {
    Program program(std::make_unique<Program::State>(Program::State{.link = std::move(*link)}));
    Program::State& state = *program.state_;
    state.variables = state.link.receive().variables;
    try {
      state.redirection = open_redirection(state.variables);
      body(program);
    } catch (const Error& fault) {
      program.fail(fault);
    } catch (const std::exception& fault) {
      program.fail({"TAE-PROGRAM", fault.what()});
    }
    return program.finish();
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "%s\n", fault.what());
    return 1;
  }
}

}  // namespace tae
