// Starting and ending the run of a task.

#include <fmt/core.h>

#include <bit>
#include <system_error>

#include "globals/limits.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/machine/execution.hpp"
#include "languages/cl/machine/task_interface.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "system/stack.hpp"

namespace tae::cl {
namespace {

std::string place_of(Machine& machine, const Frame& frame) {
  if (frame.task != nullptr && frame.task->kind != Task::Kind::script) return frame.task->name;
  const std::string file =
      frame.task != nullptr ? machine.environment().host_path(frame.task->target) : frame.source;
  return file.empty() || frame.line == 0 ? file : fmt::format("{}:{}", file, frame.line);
}

Failure failure_in(Machine& machine, const Frame& frame, std::string key, const std::string& text) {
  constexpr int most_shown = 8;
  const std::string place = place_of(machine, frame);
  Failure failure{std::move(key), place.empty() ? text : place + ": " + text};
  int shown = 0;
  for (const Frame* caller = frame.caller; caller != nullptr; caller = caller->caller) {
    const std::string from = place_of(machine, *caller);
    if (from.empty()) continue;
    if (++shown > most_shown) return {failure.key, failure.text + "\n  and more callers"};
    failure.text += "\n  called from " + from;
  }
  return failure;
}

void prepare(Machine& machine, Frame& frame, const Script* script) {
  constexpr std::size_t room_for_locals = 8;
  const ParameterSet* const stored = machine.files.parameters_of(*frame.task);
  if (const ParameterSet* const declared =
          stored != nullptr || script == nullptr ? stored : &script->parameters) {
    frame.parameters.all.reserve(declared->all.size() + room_for_locals);
    frame.parameters.all = declared->all;
  }
  frame.parameters.all.push_back(machine.argument_count);
  for (const Parameter& parameter : frame.parameters.all) {
    if (parameter.about->type == ParameterType::pset) load_pset(machine, frame, parameter);
  }
}

/// Two frames with the same scope give each name the same place.
std::uint64_t scope_of(const Frame& frame) {
  auto scope = std::bit_cast<std::uint64_t>(frame.task->package) + frame.psets.size();
  for (const Parameter& parameter : frame.parameters.all)
    scope = scope * 31 + stable_hash(parameter.name());
  return scope;
}

}  // namespace

void within(Machine& machine, Frame& frame, const std::function<void()>& work) {
  frame.caller = machine.frame;
  frame.mark = machine.dictionary.mark();
  if (frame.caller != nullptr) {
    frame.streams = frame.caller->streams;
    frame.depth = frame.caller->depth + 1;
  }
  if (frame.depth > limits::proc_levels || sys::is_stack_low())
    throw Error("CL-NEST",
                fmt::format("tasks are nested more than {} deep; does one call itself without end?",
                            frame.depth - 1));
  const Temporarily entered(machine.frame, &frame);
  std::vector<Machine::OpenIndex> open_indices = std::exchange(machine.open_indices, {});
  try {
    try {
      work();
    } catch (const TaskError& error) {
      if (machine.guards == 0)
        throw Error("CL-ERROR", fmt::format("{} (error {})", error.text, error.code));
      note_guarded_error(machine, error, frame.task != nullptr ? frame.task->name : "cl");
    } catch (const std::system_error& fault) {
      throw Error("CL-FILE", fault.what());
    }
  } catch (const Error& fault) {
    Failure failure = failure_in(machine, frame, fault.key(), fault.text());
    machine.dictionary.restore(frame.mark);
    throw Failure(std::move(failure));
  } catch (...) {
    machine.dictionary.restore(frame.mark);
    throw;
  }
  machine.open_indices = std::move(open_indices);
  if (!frame.stays_loaded || frame.caller == nullptr) return machine.dictionary.restore(frame.mark);
  // In a procedure, `bye` ends the procedure, and the package goes with it.
  if (!frame.caller->is_procedure) frame.caller->loaded.push_back(frame.mark);
}

void note_guarded_error(Machine& machine, const TaskError& error, const std::string& task) {
  machine.has_failed_in_guard = true;
  machine.variables.find("$errno")->store(Datum::integer(error.code));
  machine.variables.find("$errmsg")->store(Datum::string(error.text));
  machine.variables.find("$errtask")->store(Datum::string(task));
  machine.warn(printable(fmt::format("Error {} in {}: {}", error.code, task, error.text)));
}

void keep_changes(Machine& machine, Task& task, ParameterSet& used, bool learns) {
  ParameterSet* stored = nullptr;
  for (const Parameter& parameter : used.all) {
    if (parameter.about->is_local) continue;
    const bool is_learned =
        learns && (parameter.was_given || parameter.was_asked) && !parameter.about->is_hidden();
    if (!parameter.was_assigned && !is_learned) continue;
    if (stored == nullptr) stored = machine.files.parameters_of(task);
    Parameter* const kept = stored != nullptr ? stored->find(parameter.name()) : nullptr;
    if (kept == nullptr || (kept->value == parameter.value &&
                            kept->elements == parameter.elements && kept->about == parameter.about))
      continue;
    kept->about = parameter.about;
    kept->value = parameter.value;
    kept->elements = parameter.elements;
    machine.files.note_change(task);
  }
}

void load_pset(Machine& machine, Frame& frame, const Parameter& parameter) {
  Frame::Pset pset{.name = parameter.name()};
  const std::string& named =
      trim(parameter.value.text).empty() ? parameter.name() : parameter.value.text;
  if (named.ends_with(".par")) {
    const std::string path = machine.environment().host_path(named);
    pset.parameters = read_par_text(path, read_source(path));
  } else {
    const FoundSet found = find_set(machine, named);
    if (found.parameters == nullptr)
      throw Error("CL-NOPARAM",
                  fmt::format("{} has no parameters, and so cannot be a pset", named));
    pset.task = found.task;
    pset.parameters = *found.parameters;
  }
  std::erase_if(frame.psets, [&](const Frame::Pset& each) { return each.name == pset.name; });
  frame.psets.push_back(std::move(pset));
}

void run_task(Machine& machine, Task& task, const std::function<void(Frame&)>& bind,
              const std::function<bool(const Frame&)>& keeps) {
  if (task.kind == Task::Kind::pset) return edit_parameters(machine, task.name);
  const std::shared_ptr<const Script> script =
      task.kind == Task::Kind::script ? machine.files.script_of(task) : nullptr;
  Frame frame{.task = &task, .is_procedure = script && script->is_procedure};
  prepare(machine, frame, script.get());
  bind(frame);
  frame.scope = scope_of(frame);
  const bool is_typed = machine.frame->is_typed;
  within(machine, frame, [&] {
    if (script) {
      run_script(machine, *script);
    } else {
      run_executable(machine, frame);
    }
    if (keeps && !keeps(frame)) return;
    const bool learns =
        is_typed && ((frame.parameters.mode() | machine.variables.mode()) & mode::learn) != 0;
    keep_changes(machine, task, frame.parameters, learns);
    for (Frame::Pset& pset : frame.psets) {
      if (pset.task != nullptr) keep_changes(machine, *pset.task, pset.parameters, learns);
    }
  });
}

void run_commands(Machine& machine, const std::string& source, std::string_view text) {
  const Script script = parse_script(text);
  Frame frame{.source = source, .scope = ++machine.scopes};
  within(machine, frame, [&] { run_script(machine, script); });
}

}  // namespace tae::cl
