// The CL's side of the conversation with a compiled task.

#include <fmt/core.h>

#include <charconv>
#include <filesystem>
#include <optional>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/machine/execution.hpp"
#include "languages/cl/machine/keystrokes.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "system/watcher.hpp"

namespace tae::cl {
namespace {

namespace ipc = wire::ipc;

std::string executable_of(Machine& machine, const Task& task) {
  const std::string declared = machine.environment().host_path(task.target);
  const std::string file = std::filesystem::path(declared).stem().string() + ".e";
  for (const std::string& path :
       {machine.environment().host_path(task.package->bin + file), declared, file}) {
    if (sys::stamp_of(path)) return std::filesystem::absolute(path);
  }
  throw Error("CL-FILE", fmt::format("there is no executable {}", declared));
}

/// The values that the task will surely want, which spares it the asking.
void add_known_values(Machine& machine, std::string& request, const ParameterSet& set,
                      const std::string& prefix) {
  constexpr std::size_t most_characters = 4000;
  constexpr std::size_t longest_line = 900;
  for (const Parameter& parameter : set.all) {
    Datum value = parameter.value;
    const Description& about = *parameter.about;
    if (about.is_list || about.is_array() || value.is_indirect() || !about.admits(value) ||
        is_due_for_query(machine, parameter))
      continue;
    if (value.text.find_first_of("\\\n") != std::string::npos) continue;
    const std::string line = fmt::format("\\\n{}{}={}", prefix, about.name, value.written());
    if (line.size() < longest_line && request.size() + line.size() < most_characters)
      request += line;
  }
}

std::string request_for(Machine& machine, const Frame& frame) {
  std::string request = frame.task->name.substr(
      std::min(frame.task->name.find_first_not_of('_'), frame.task->name.size()));
  if (frame.streams.input != machine.outermost.input) request += " < $";
  // Where only a script gives commands, nobody could turn the pages.
  if (frame.streams.output != machine.outermost.output ||
      (frame.task->name == "page" && !machine.host.has_user() && !machine.has_dialogue))
    request += " > $";
  if (frame.streams.errors != machine.outermost.errors) request += " 5> $";
  for (std::size_t i = 0; i < frame.streams.graphics.size(); ++i) {
    if (frame.streams.graphics.at(i) != nullptr)
      request += fmt::format(" {}> $", ipc::graphics + i);
  }
  add_known_values(machine, request, frame.parameters, "");
  for (const Frame::Pset& pset : frame.psets)
    add_known_values(machine, request, pset.parameters, pset.name + '.');
  return request + '\n';
}

class Conversation {
 public:
  Conversation(Machine& machine, Frame& frame, TaskProcess& process)
      : machine_(machine), frame_(frame), process_(process) {}

  void run() {
    process_.send_text(request_for(machine_, frame_));
    for (std::string line; (line = process_.read_line()) != "bye";) {
      if (line.starts_with("xmit(")) {
        receive(number_at(line, line.find('(')));
      } else if (line.starts_with("xfer(")) {
        transfer(number_at(line, line.find('(')), number_at(line, line.find(',')));
      } else if (line.starts_with('!')) {
        machine_.workstation.leave();
        run_host_command(machine_, line.substr(1));
        process_.send_text(fmt::format("{}\n", machine_.host_status));
      } else if (abbreviates("ERROR (", line) || abbreviates("ERROR(", line)) {
        process_.set_idle(true);
        throw error_in(line);
      } else if (asks_for_key(line)) {
        machine_.workstation.leave();
        process_.send_text(read_keystroke(machine_).value_or("EOF") + '\n');
      } else {
        obey(std::move(line));
      }
    }
    process_.set_idle(true);
  }

 private:
  static int number_at(std::string_view line, std::size_t mark) {
    int number = 0;
    const std::string_view rest = trim(line.substr(std::min(mark, line.size() - 1) + 1));
    std::from_chars(rest.begin(), rest.end(), number);
    return number;
  }

  static TaskError error_in(const std::string& line) {
    const std::size_t start = line.find('"') + 1;
    std::string text = line.substr(start, std::max(line.rfind('"'), start) - start);
    std::erase(text, '\a');
    for (std::size_t at = 0; (at = text.find("\\\"", at)) != std::string::npos;)
      text.erase(at++, 1);
    if (text.starts_with("Cannot open device") && text.find("imtool") != std::string::npos)
      text = "it needs an image display, which tae does not have: " + text;
    return {number_at(line, line.find('(')), text};
  }

  void draw(int number, const std::string& metacode) const {
    const bool is_known = number >= ipc::graphics && number <= ipc::plot;
    Stream* const file =
        is_known ? frame_.streams.graphics.at(static_cast<std::size_t>(number - ipc::graphics))
                 : nullptr;
    file != nullptr ? file->write(metacode) : machine_.workstation.draw(number, metacode);
  }

  void print(Stream& stream, const std::string& text) const {
    const bool is_for_user =
        &stream == machine_.outermost.output || &stream == machine_.outermost.errors;
    is_for_user&& machine_.workstation.has_window() ? machine_.workstation.say(text)
                                                    : stream.write(text);
  }

  void receive(int number) {
    const std::string record = process_.read_record();
    if (number == ipc::output && frame_.task->has_binary_output)
      return frame_.streams.output->write(record);
    if (number == ipc::output || number == ipc::errors) {
      // Records of their own switch raw mode, and name the key that redraws the screen.
      const std::string text = ipc::narrowed(record);
      if (text.starts_with("\033-rAw") || text.starts_with("\033+rAw")) {
        is_raw_ = text[1] == '+';
      } else if (!text.starts_with("\033=rDw")) {
        print(number == ipc::output ? *frame_.streams.output : *frame_.streams.errors, text);
      }
    } else if (number != ipc::control) {
      draw(number, record);
    } else if (const std::string reply = machine_.workstation.control(record); !reply.empty()) {
      process_.send_bytes(reply);
    }
  }

  std::string input_bytes(std::size_t most_characters) {
    Stream& input = *frame_.streams.input;
    if (&input == machine_.outermost.input) {
      Workstation& plot = machine_.workstation;
      if (plot.has_window())
        return ipc::widened(is_raw_ ? std::string(1, plot.read_key()) : plot.ask("") + '\n');
      machine_.flush();
      if (is_raw_) {
        const std::optional<char> key = machine_.read_key();
        return key ? ipc::widened(std::string(1, *key)) : "";
      }
    }
    return frame_.task->has_binary_input ? input.read_some(2 * most_characters, false)
                                         : ipc::widened(input.read_some(most_characters, true));
  }

  void transfer(int number, int count) {
    if (number != ipc::input)
      throw Error("CL-GRAPHICS",
                  "it reads pixels or a cursor straight from the display, which tae cannot serve");
    std::string bytes = input_bytes(
        std::clamp<std::size_t>(static_cast<std::size_t>(count), 1, ipc::most_bytes / 2));
    bytes.resize(bytes.size() + bytes.size() % 2);
    process_.send_text(fmt::format("{}\n", bytes.size() / 2));
    process_.send_bytes(bytes);
  }

  /// Whether the line reads a `ukey` parameter that names no file of keys.
  [[nodiscard]] bool asks_for_key(std::string_view line) const {
    if (!line.starts_with('=')) return false;
    std::string_view name = trim(line.substr(1));
    if (name.starts_with("cl.")) name.remove_prefix(name.find('.') + 1);
    const Parameter* parameter = frame_.parameters.find(name);
    if (parameter == nullptr && name == "ukey") parameter = machine_.variables.find(name);
    return parameter != nullptr && parameter->about->type == ParameterType::ukey &&
           parameter->about->is_list && trim(parameter->value.text).empty();
  }

  /// All else that a task says is CL, and what `=` prints is the reply.
  void obey(std::string line) {
    while (line.ends_with('\\')) line += '\n' + process_.read_line();
    Stream reply;
    const Temporarily channel(machine_.task_channel, &reply);
    const Temporarily output(frame_.streams.output,
                             trim(line).starts_with('=') ? &reply : frame_.streams.output);
    run_script(machine_, parse_script(line, !trim(line).starts_with("stty")));
    reply.rewind();
    process_.send_text(reply.read_rest());
  }

  Machine& machine_;
  Frame& frame_;
  TaskProcess& process_;
  bool is_raw_ = false;
};

}  // namespace

void run_executable(Machine& machine, Frame& frame) {
  machine.flush();
  machine.files.distrust();
  std::unique_ptr<TaskProcess> process =
      machine.processes.take(executable_of(machine, *frame.task));
  const auto converse = [&] { Conversation(machine, frame, *process).run(); };
  // Scripts delete their last outputs first, which must not make those their inputs.
  const bool removes = frame.task->name == "imdelete" || frame.task->name == "delete";
  try {
    removes&& sys::watcher != nullptr ? sys::watcher->while_removing(converse) : converse();
  } catch (...) {
    machine.workstation.end_task();
    throw;
  }
  machine.workstation.end_task();
  machine.processes.put_back(
      std::move(process),
      static_cast<std::size_t>(std::max(machine.variables.find("szprcache")->value.number, 1.0)));
  machine.files.distrust();
}

}  // namespace tae::cl
