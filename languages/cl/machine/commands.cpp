// Pipes, redirections and arguments.

#include <fmt/core.h>

#include <list>

#include "globals/binding.hpp"
#include "globals/literal_arguments.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/machine/evaluation.hpp"
#include "languages/cl/machine/task_interface.hpp"
#include "languages/cl/packages/installation.hpp"

namespace tae::cl {
namespace {

Datum value_or_text(Machine& machine, const Expression& value) {
  return value.kind == Expression::Kind::word ? value.constant : evaluate(machine, value);
}

/// The files that one command opens.
class Redirections {
 public:
  Redirections(Machine& machine, const Command& command, Streams streams)
      : machine_(machine), streams_(streams) {
    for (const Redirection& redirection : command.redirections)
      add(redirection.sign, value_or_text(machine, redirection.file).shown());
  }

  [[nodiscard]] const Streams& streams() const { return streams_; }
  [[nodiscard]] const std::string& input_name() const { return input_name_; }

  void finish() {
    for (Stream& file : files_) file.finish();
    if (has_written_) machine_.files.distrust();
    if (answers_task_) machine_.task_channel->write("# IPC$IPCIO-FINISHED\n");
  }

 private:
  void add(std::string_view sign, const std::string& name) {
    if (sign == "<") {
      input_name_ = name;
      if (name != "STDIN")
        streams_.input = &files_.emplace_back(sys::open_for_reading(path_of(name)));
      return;
    }
    Stream* const stream = output_for(name, sign.starts_with(">>"));
    const std::string_view kinds = sign.substr(std::min(sign.find_first_not_of('>'), sign.size()));
    if (kinds.empty() || kinds == "&") streams_.output = stream;
    if (kinds == "&") streams_.errors = stream;
    for (std::size_t i = 0; i < streams_.graphics.size(); ++i) {
      if (kinds.find("GIP"[i]) != std::string_view::npos) streams_.graphics.at(i) = stream;
    }
  }

  std::string path_of(const std::string& name) {
    machine_.flush();
    return machine_.environment().host_path(name);
  }

  Stream* output_for(const std::string& name, bool appends) {
    if (name == "STDOUT") return machine_.frame->streams.output;
    if (name == "STDERR") return machine_.frame->streams.errors;
    answers_task_ |= name == "IPC$IPCIO-OUT" && machine_.task_channel != nullptr;
    if (answers_task_) return machine_.task_channel;
    const std::string path = path_of(name);
    if (!appends && sys::stamp_of(path) && !machine_.environment().is_on("clobber"))
      throw Error("CL-FILE",
                  fmt::format("{} exists; delete it, append with >>, or set clobber = yes", path));
    has_written_ = true;
    return &files_.emplace_back(sys::open_for_writing(path, appends));
  }

  Machine& machine_;
  Streams streams_;
  std::list<Stream> files_;
  std::string input_name_;
  bool has_written_ = false;
  bool answers_task_ = false;
};

Parameter& named_parameter(Frame& frame, const Reference& reference) {
  Parameter* found = reference.task.empty() ? frame.parameters.find(reference.name) : nullptr;
  for (const bool is_exact : {true, false}) {
    if (found == nullptr && !is_exact && reference.task.empty())
      found = frame.parameters.find_abbreviated(reference.name);
    for (Frame::Pset& pset : frame.psets) {
      if (found == nullptr && pset.name.starts_with(reference.task))
        found = is_exact ? pset.parameters.find(reference.name)
                         : pset.parameters.find_abbreviated(reference.name);
    }
  }
  if (found != nullptr) return *found;
  throw Error("CL-NOPARAM",
              fmt::format("{} has no parameter {}{}", frame.task->name, shortened(reference.name),
                          suggestion(reference.name, frame.parameters.names())));
}

/// For a task without a parameter file.
void add_unnamed(Machine& machine, Frame& frame, std::string name, const Expression& given) {
  Datum value = value_or_text(machine, given);
  const auto type = value.is_known() ? static_cast<ParameterType>(static_cast<int>(value.kind) - 2)
                                     : ParameterType::real;
  frame.parameters.all.emplace_back(
      Description{.name = std::move(name), .type = type, .mode = mode::hidden}, std::move(value));
}

void give(Machine& machine, Frame& frame, Parameter& parameter, Field field,
          const Expression& given) {
  const Description& about = *parameter.about;
  const bool takes_word =
      about.is_list || (about.kind() == Datum::Kind::string && !about.takes_line());
  Datum value = takes_word ? value_or_text(machine, given) : evaluate(machine, given);
  if (field == Field::none)
    std::ranges::fill(parameter.elements,
                      parameter.about->is_array() ? parameter.converted(value) : Datum{});
  write(parameter, field, std::move(value));
  parameter.was_given = true;
  if (parameter.about->type == ParameterType::pset) load_pset(machine, frame, parameter);
}

void bind_to_task(Machine& machine, Frame& frame, const std::vector<Argument>& arguments) {
  const bool is_undeclared = frame.parameters.all.size() == 1;
  const std::size_t count_at = frame.parameters.all.size() - 1;
  std::size_t position = 0;
  std::size_t passed = 0;  // The parameters up to the one for `position`.
  for (const Argument& argument : arguments) {
    if (argument.name.empty()) {
      ++position;
      while (passed < count_at && frame.parameters.all[passed].about->is_hidden()) ++passed;
      ++passed;
    }
    if (!argument.value) continue;
    if (is_undeclared) {
      add_unnamed(machine, frame,
                  argument.name.empty() ? fmt::format("${}", position) : argument.name,
                  *argument.value);
    } else if (!argument.name.empty()) {
      const Reference reference(argument.name);
      give(machine, frame, named_parameter(frame, reference), reference.field, *argument.value);
    } else if (passed <= count_at) {
      give(machine, frame, frame.parameters.all[passed - 1], Field::none, *argument.value);
    } else {
      throw Error(
          "CL-NOPARAM",
          fmt::format(
              "{} takes only {} positional arguments; hidden parameters are given as name=value",
              frame.task->name, position - 1));
    }
  }
  frame.parameters.all[count_at].value.number = static_cast<double>(position);
}

/// Each value is one literal word.
tae::Arguments monitor_arguments(Machine& machine, const Command& command) {
  tae::Arguments arguments;
  for (const Argument& argument : command.arguments) {
    const Datum value = argument.value ? value_or_text(machine, *argument.value) : Datum{};
    tae::Argument& item = arguments.items.emplace_back(tae::Argument{.name = argument.name});
    if (!argument.name.empty()) item.form = tae::Argument::Form::named;
    if (value.is(Datum::Kind::indefinite)) item.kind = tae::Argument::Kind::null;
    if (value.is_known())
      item = {item.form, item.name, tae::Argument::Kind::words, {value.shown()}};
  }
  return arguments;
}

/// A proc of the monitor's, such as a TCL procedure.
void run_monitor_proc(Machine& machine, const Command& command, const Streams& streams) {
  tae::Arguments arguments = monitor_arguments(machine, command);
  ParameterSet& kept =
      monitor_proc(machine, command.task.substr(command.task.starts_with('$') ? 1 : 0))->parameters;
  const auto bind = [&](std::span<Variable> parameters) {
    std::vector<std::string> assigned;
    for (const Parameter& parameter : kept.all) {
      const Variable* const own = find_variable(parameters, parameter.name());
      if (parameter.was_assigned && parameter.value.is_known() && own != nullptr &&
          own->type() != Type::name)
        assigned.push_back(parameter.name() + '=' + parameter.value.shown());
    }
    bind_arguments(parameters, literal_arguments(assigned, parameters));
    ParameterFinder finder(parameters);
    for (std::size_t i = 0; i < arguments.items.size(); ++i) {
      tae::Argument& item = arguments.items[i];
      if (!item.words.empty() && finder.parameter_for(item, i).declaration().max_count > 1)
        item.words = split(item.words.front(), ',');
    }
    bind_arguments(parameters, arguments);
  };
  machine.flush();
  machine.files.save();
  machine.files.distrust();
  const auto run = [&](const std::string& output) {
    try {
      for (const Variable& result : machine.host.run_proc(command.task, bind, output)) {
        if (Parameter* const parameter = kept.find(lower(result.name())))
          show_as_task(*parameter, result);
      }
    } catch (const Error& fault) {
      if (machine.guards == 0 || fault.key() != "TAE-PROCFAIL") throw;
      note_guarded_error(machine, {.text = fault.text()}, command.task);
    }
  };
  if (streams.output == machine.outermost.output) return run("");
  Stream captured;
  run(captured.path());
  captured.rewind();
  streams.output->write(captured.read_rest());
}

Task* task_of(Machine& machine, const Command& command) {
  if (command.found_in == machine.dictionary.revision()) return command.found;
  // A `$` before the name asks for timing, which we leave to the benchmarks.
  const std::string name = command.task.substr(command.task.starts_with('$') ? 1 : 0);
  Task* const task = machine.dictionary.find_task(name);
  if (task == nullptr) {
    if (monitor_proc(machine, name) != nullptr) return nullptr;
    if (const auto entry = Catalogue().find(name)) {
      throw Error("CL-NOTASK", fmt::format("the task {} is not loaded; first load: {}", name,
                                           join(entry->packages, " ")));
    }
    return &machine.dictionary.task(name);
  }
  command.found_in = machine.dictionary.revision();
  return command.found = task;
}

Flow run_builtin(Machine& machine, const Task& task, const Command& command,
                 const Redirections& redirections) {
  Frame& frame = *machine.frame;
  Invocation call{machine, task, command};
  call.has_input = redirections.streams().input != frame.streams.input;
  call.input_name = redirections.input_name();
  for (std::size_t i = task.builtin != nullptr ? task.builtin->variables : 0;
       i < command.arguments.size(); ++i) {
    if (const Argument& argument = command.arguments[i]; argument.value)
      call.arguments.push_back({argument.name, value_or_text(machine, *argument.value)});
  }
  const Temporarily redirected(frame.streams, redirections.streams());
  (task.builtin != nullptr ? task.builtin->run : run_foreign)(call);
  return call.flow;
}

void enter_package(Machine& machine, Package& package) {
  if (!machine.frame->is_procedure) machine.frame->loaded.push_back(machine.dictionary.mark());
  machine.dictionary.make_current(package);
}

Flow run_redirected(Machine& machine, Task* task, const Command& command,
                    const Redirections& redirections) {
  Frame& frame = *machine.frame;
  if (task == nullptr) {
    run_monitor_proc(machine, command, redirections.streams());
  } else if (Package* const loaded =
                 task->defines_package ? machine.dictionary.find_package(task->name) : nullptr;
             loaded != nullptr && loaded->name == task->name) {
    enter_package(machine, *loaded);
  } else if (task->kind == Task::Kind::builtin || task->kind == Task::Kind::foreign) {
    return run_builtin(machine, *task, command, redirections);
  } else {
    // Arguments are evaluated with the caller's streams, and only then do they change.
    const Temporarily restored(frame.streams, frame.streams);
    run_task(machine, *task, [&](Frame& called) {
      bind_to_task(machine, called, command.arguments);
      frame.streams = redirections.streams();
    });
  }
  return Flow::onward;
}

Flow run_command(Machine& machine, const Command& command, const Streams& streams) {
  Task* const task = task_of(machine, command);
  Redirections redirections(machine, command, streams);
  Flow flow = Flow::onward;
  try {
    flow = run_redirected(machine, task, command, redirections);
  } catch (...) {
    redirections.finish();
    throw;
  }
  redirections.finish();
  return flow;
}

}  // namespace

std::vector<std::string> Invocation::words() const {
  std::vector<std::string> all;
  for (const Given& argument : arguments)
    all.push_back((argument.name.empty() ? "" : argument.name + '=') + argument.value.shown());
  return all;
}

void Invocation::require(std::size_t count, std::string_view what) const {
  if (arguments.size() < count)
    throw Error("CL-NOPARAM", fmt::format("{} needs {}", task.name, what));
}

Flow run_pipeline(Machine& machine, const std::vector<Command>& commands) {
  std::unique_ptr<Stream> incoming;
  for (const Command& command : commands) {
    Streams streams = machine.frame->streams;
    if (incoming) streams.input = incoming.get();
    if (&command == &commands.back()) return run_command(machine, command, streams);
    auto outgoing = std::make_unique<Stream>();
    streams.output = outgoing.get();
    if (command.pipes_errors) streams.errors = outgoing.get();
    run_command(machine, command, streams);
    outgoing->rewind();
    incoming = std::move(outgoing);
  }
  return Flow::onward;
}

}  // namespace tae::cl
