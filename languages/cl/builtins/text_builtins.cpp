// Printing and scanning.

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "globals/text.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/machine/command_log.hpp"
#include "languages/cl/machine/evaluation.hpp"
#include "languages/common/formatter.hpp"
#include "system/local_time.hpp"

namespace tae::cl {
namespace {

std::string printed_text(const Invocation& call) {
  std::string text;
  for (const Invocation::Given& argument : call.arguments) {
    const Datum& value = argument.value;
    text += value.shown();
    const bool is_last = &argument == &call.arguments.back();
    if (value.is(Datum::Kind::integer) || (!is_last && (value.is_number() || !value.is_known())))
      text += ' ';
  }
  return text;
}

void print_into(Invocation& call) {
  call.require(1, "a variable and what to put in it");
  const Expression target = call.command.arguments.front().value.value_or(Expression{});
  if (equal_folded(target.constant.text, "stdout"))
    return call.machine.print(printed_text(call) + '\n');
  if (equal_folded(target.constant.text, "stderr")) return call.machine.warn(printed_text(call));
  assign(call.machine, find_parameter(call.machine, Reference(target.constant.text)), Field::none,
         Datum::string(printed_text(call)));
}

void print_formatted(Invocation& call) {
  using Type = iraf::Formatter::Type;
  call.require(1, "a format");
  iraf::Formatter formatter(call.arguments.front().value.shown());
  for (const auto& [name, value] : std::span(call.arguments).subspan(1)) {
    if (value.is(Datum::Kind::string) || !value.is_known()) {
      formatter.add(value.shown());
    } else {
      formatter.add(value.number, value.is(Datum::Kind::real) ? Type::double_real : Type::integer);
    }
  }
  call.machine.print(formatter.output());
  if (!formatter.is_complete())
    call.machine.warn("Warning: printf has fewer values than its format has fields");
}

void scan_input(Invocation& call) {
  std::vector<const Expression*> operands;
  for (const Argument& argument : call.command.arguments) {
    if (argument.value) operands.push_back(&*argument.value);
  }
  scan(call.machine, call.task.name, operands);
}

void put_in_log(Invocation& call) {
  const Task* const task = call.machine.frame->task;
  add_to_log(call.machine,
             fmt::format("# {} {}: {}", sys::local_time(std::chrono::system_clock::now(), "%T"),
                         task != nullptr ? task->name : "cl", printed_text(call)));
}

void list_history(Invocation& call) {
  constexpr int usual = 15;
  const std::vector<std::string>& lines = call.machine.history;
  const auto wanted = static_cast<std::size_t>(std::abs(
      std::int64_t{call.arguments.empty() ? usual : call.arguments[0].value.as_integer()}));
  for (std::size_t i = lines.size() - std::min(wanted, lines.size()); i < lines.size(); ++i)
    call.machine.print(fmt::format("{:3} {}\n", i + 1, lines[i]));
}

void send_to_terminal(Machine& machine, std::string_view code) {
  if (machine.host.has_user() && machine.frame->streams.output == machine.outermost.output)
    machine.print(code);
}

}  // namespace

std::span<const Builtin> text_builtins() {
  constexpr std::size_t all = -1;
  static constexpr std::array builtins{
      Builtin{"print", [](Invocation& call) { call.machine.print(printed_text(call) + '\n'); }},
      Builtin{"fprint", print_into, 1},
      Builtin{"printf", print_formatted},
      Builtin{"scan", scan_input, all},
      Builtin{"scanf", scan_input, all},
      Builtin{"fscan", scan_input, all},
      Builtin{"fscanf", scan_input, all},
      Builtin{"putlog", put_in_log},
      Builtin{"history", list_history},
      Builtin{"ehistory",
              [](Invocation&) {
                throw Error("CL-NOTASK", "the Up key and Ctrl-R take the place of ehistory");
              }},
      Builtin{"time", [](Invocation& call) { call.machine.print(time_and_date() + '\n'); }},
      Builtin{"beep", [](Invocation& call) { send_to_terminal(call.machine, "\a"); }},
      Builtin{"clear", [](Invocation& call) { send_to_terminal(call.machine, "\033[H\033[2J"); }},
  };
  return builtins;
}

}  // namespace tae::cl
