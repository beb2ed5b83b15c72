// Which parameter a name means.

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/machine/task_interface.hpp"

namespace tae::cl {
namespace {

/// The running task's own, those of its psets, its package's, and the CL's.
std::vector<FoundSet> sets_in_scope(Machine& machine) {
  Frame& frame = *machine.frame;
  std::vector<FoundSet> sets{{&frame.parameters, frame.task}};
  for (Frame::Pset& pset : frame.psets) sets.push_back({&pset.parameters, pset.task});
  Task* const owner =
      (frame.task != nullptr ? *frame.task->package : machine.dictionary.current()).owner;
  if (owner != nullptr && owner != frame.task && owner->has_parameters)
    sets.push_back({machine.files.parameters_of(*owner), owner, true});
  sets.push_back({&machine.variables});
  return sets;
}

Found find_plain(Machine& machine, const Reference& reference) {
  Frame& frame = *machine.frame;
  const std::vector<FoundSet> sets = sets_in_scope(machine);
  for (const FoundSet& set : sets) {
    Parameter* const parameter = set.parameters->find(reference.name);
    if (parameter == nullptr) continue;
    const bool is_own = set.parameters == &frame.parameters;
    if (is_own || set.parameters == &machine.variables) {
      reference.memo = {frame.scope, is_own ? nullptr : set.parameters,
                        static_cast<std::size_t>(parameter - set.parameters->all.data())};
    }
    return {parameter, set.task, set.is_stored};
  }
  Found found;
  for (const FoundSet& set : sets) {
    Parameter* const parameter = set.parameters->find_abbreviated(reference.name);
    if (parameter == nullptr) continue;
    if (found.parameter != nullptr)
      throw Error("CL-NOPARAM", fmt::format("{} could be {} or {}", reference.name,
                                            found.parameter->name(), parameter->name()));
    found = {parameter, set.task, set.is_stored};
  }
  return found;
}

/// In a task without a parameter file, a new name takes the next argument, or is asked for.
Found improvise(Frame& frame, const std::string& name) {
  const Parameter* const unnamed = frame.parameters.find(fmt::format("${}", ++frame.unnamed_used));
  Parameter made = unnamed != nullptr ? *unnamed : Parameter({.mode = mode::automatic}, {});
  made.redescribe().name = name;
  frame.scope = frame.scope * 31 + stable_hash(name);
  return {&frame.parameters.all.emplace_back(std::move(made)), frame.task};
}

}  // namespace

FoundSet find_set(Machine& machine, const std::string& task) {
  if (task == "cl") return {&machine.variables};
  // A pset may go by the name of the parameter that refers to it.
  for (Frame::Pset& pset : machine.frame->psets) {
    if (pset.name == task) return {&pset.parameters, pset.task};
  }
  Task* const running = machine.frame->task;
  if ((running == nullptr || running->name != task) &&
      machine.dictionary.find_task(task) == nullptr) {
    if (MonitorProc* const proc = monitor_proc(machine, task))
      return {&proc->parameters, &proc->task};
  }
  Task* const found =
      running != nullptr && running->name == task ? running : &machine.dictionary.task(task);
  for (Frame* frame = machine.frame; frame != nullptr; frame = frame->caller) {
    if (frame->task == found) return {&frame->parameters, found};
    for (Frame::Pset& pset : frame->psets) {
      if (pset.task == found || pset.name == found->name) return {&pset.parameters, pset.task};
    }
  }
  return {machine.files.parameters_of(*found), found, true};
}

Found look_up(Machine& machine, const Reference& reference) {
  if (reference.task.empty()) return find_plain(machine, reference);
  const FoundSet set = find_set(machine, reference.task);
  return {set.parameters != nullptr ? set.parameters->find_abbreviated(reference.name) : nullptr,
          set.task, set.is_stored};
}

Found find_parameter(Machine& machine, const Reference& reference) {
  Frame& frame = *machine.frame;
  if (const Reference::Memo& memo = reference.memo; memo.scope == frame.scope)
    return memo.set != nullptr ? Found{&memo.set->all[memo.index]}
                               : Found{&frame.parameters.all[memo.index], frame.task};
  if (const Found found = look_up(machine, reference); found.parameter != nullptr) return found;

  std::vector<std::string> known;
  if (!reference.task.empty()) {
    if (const ParameterSet* const set = find_set(machine, reference.task).parameters)
      known = set->names();
    throw Error("CL-NOPARAM", fmt::format("{} has no parameter {}{}", reference.task,
                                          reference.name, suggestion(reference.name, known)));
  }
  if (frame.task != nullptr && !frame.task->has_parameters && !frame.is_procedure &&
      !reference.name.starts_with('$'))
    return improvise(frame, reference.name);
  for (const FoundSet& set : sets_in_scope(machine))
    std::ranges::move(set.parameters->names(), std::back_inserter(known));
  throw Error("CL-NOPARAM",
              fmt::format("there is no parameter or variable {}{}", shortened(reference.name),
                          suggestion(reference.name, known)));
}

}  // namespace tae::cl
