#include "libtae/program.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "globals/text.hpp"
#include "libtae/channel.hpp"
#include "libtae/hand_over.hpp"
#include "libtae/wire/conversation.hpp"
#include "system/environment.hpp"

namespace tae {
namespace {

using wire::field;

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

/// A monitor leaves it to the program to copy its messages to a STDOUT file.
void copy_to_redirection(const sys::Descriptor& file, std::string_view key, std::string_view text) {
  if (!file) return;
  sys::write_all(file.get(),
                 key.empty() ? fmt::format("{}\n", text) : fmt::format("[{}] {}\n", key, text));
}

}  // namespace

struct Program::State {
  std::unique_ptr<Channel> channel;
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
  state_->channel->send_outputs({&output, 1});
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
  copy_to_redirection(state_->redirection, key, text);
  state_->channel->send_message(key, text);
}

int Program::command(std::string_view line) {
  std::fflush(stdout);
  state_->variables = state_->channel->run_command(line);
  return get<int>("$SFI");
}

void Program::set_status(int sfi, std::string key) {
  state_->sfi = sfi;
  state_->key = std::move(key);
}

void Program::fail(const Error& fault) {
  set_status(-1, fault.key());
  std::fflush(stdout);
  try {
    copy_to_redirection(state_->redirection, fault.key(), fault.text());
  } catch (const std::system_error&) {
    state_->redirection.close();  // The fault may be that this file cannot be written.
  }
  state_->channel->send_failure(fault.key(), fault.text());
}

int Program::finish() {
  std::fflush(stdout);
  return state_->channel->finish(state_->sfi, state_->key);
}

int run(void (*body)(Program&)) {
  try {
    std::unique_ptr<Channel> channel = open_block_channel();
    if (!channel) channel = open_json_channel();
    if (!channel) return hand_over_to_monitor();
    ::unsetenv(handed_over_variable);
    Program program(
        std::make_unique<Program::State>(Program::State{.channel = std::move(channel)}));
    Program::State& state = *program.state_;
    state.variables = state.channel->receive_parameters();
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
