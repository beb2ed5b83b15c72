// Listing, editing, saving and forgetting a task's parameters.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/machine/task_interface.hpp"

namespace tae::cl {
namespace {

struct NamedSet {
  std::string owner;
  std::vector<Parameter> parameters;  ///< The hidden ones last.
};

NamedSet set_named(Machine& machine, const std::string& name) {
  NamedSet set;
  if (name.ends_with(".par")) {
    const std::string path = machine.environment().host_path(name);
    set.parameters = read_par_text(path, read_source(path)).all;
  } else {
    const FoundSet found = find_set(machine, name);
    if (found.parameters == nullptr)
      throw Error("CL-NOPARAM", fmt::format("{} has no parameters", name));
    set = {found.task != nullptr ? found.task->name : name, found.parameters->all};
  }
  std::erase_if(set.parameters, [](const Parameter& each) { return each.about->is_local; });
  const std::vector<Parameter> all = std::exchange(set.parameters, {});
  for (const bool hidden : {false, true}) {
    std::ranges::copy_if(all, std::back_inserter(set.parameters),
                         [&](const Parameter& each) { return each.about->is_hidden() == hidden; });
  }
  return set;
}

/// A string that is INDEF is listed in quotes, like any other.
Datum value_to_list(const Parameter& parameter) {
  const Datum value = parameter.about->or_empty(parameter.value);
  const bool is_text = parameter.about->kind() == Datum::Kind::string;
  return is_text && value.is(Datum::Kind::indefinite) ? Datum::string("INDEF") : value;
}

std::string listed_value(const Parameter& parameter) {
  std::vector<std::string> bounds;
  for (const auto [length, first] : parameter.about->dimensions)
    bounds.push_back(first == 1 ? std::to_string(length)
                                : fmt::format("{}:{}", first, std::int64_t{first} + length - 1));
  if (!bounds.empty()) return '[' + join(bounds, ",") + ']';
  const Datum value = value_to_list(parameter);
  return value.is(Datum::Kind::string) && !value.is_indirect() ? '"' + value.text + '"'
                                                               : value.shown();
}

void list_parameters(Invocation& call) {
  for (const std::string& name : call.words()) {
    const NamedSet set = set_named(call.machine, name);
    if (call.arguments.size() > 1) call.machine.print(fmt::format("    {}:\n", set.owner));
    for (const Parameter& parameter : set.parameters) {
      const bool is_hidden = parameter.about->is_hidden();
      std::string line = fmt::format(
          "{:<31} ",
          fmt::format("{:>13} = {}{}", (is_hidden ? "(" : "") + parameter.name().substr(0, 12),
                      listed_value(parameter), is_hidden ? ")" : ""));
      const std::size_t end = std::max(line.size(), call.machine.columns() - 1);
      line += join(split(parameter.about->prompt, '\n'), "\\n");
      call.machine.print(line.substr(0, end) + '\n');
    }
  }
}

void dump_parameters(Invocation& call) {
  for (const std::string& name : call.words()) {
    const NamedSet set = set_named(call.machine, name);
    for (const Parameter& parameter : set.parameters) {
      const std::string value =
          parameter.value.is_indirect() ? parameter.value.text : value_to_list(parameter).written();
      call.machine.print(fmt::format("{}{}{} = {}\n", set.owner, set.owner.empty() ? "" : ".",
                                     parameter.name(), value));
    }
    call.machine.print("# EOF\n");
  }
}

void unlearn_tasks(Invocation& call) {
  call.require(1, "the name of a task or package");
  Machine& machine = call.machine;
  for (const std::string& name : call.words()) {
    Task& task = machine.dictionary.task(name);
    machine.files.unlearn(task);
    Package* const package =
        task.defines_package ? machine.dictionary.find_package(task.name) : nullptr;
    if (package == nullptr || package->name != task.name) continue;
    for (Task& member : package->tasks) machine.files.unlearn(member);
  }
}

void update_tasks(Invocation& call) {
  Machine& machine = call.machine;
  for (const std::string& name : call.words()) {
    const FoundSet found = find_set(machine, name);
    if (found.parameters != nullptr && found.task != nullptr && !found.is_stored)
      keep_changes(machine, *found.task, *found.parameters, false);
  }
  machine.files.save();
}

}  // namespace

std::span<const Builtin> parameter_builtins() {
  static constexpr std::array builtins{
      Builtin{"lparam", list_parameters},
      Builtin{"dparam", dump_parameters},
      Builtin{"unlearn", unlearn_tasks},
      Builtin{"update", update_tasks},
      Builtin{"eparam",
              [](Invocation& call) {
                for (const std::string& name : call.words()) edit_parameters(call.machine, name);
              }},
      // Every set that has been read stays in memory.
      Builtin{"cache",
              [](Invocation& call) {
                for (const std::string& name : call.words()) find_set(call.machine, name);
              }},
  };
  return builtins;
}

}  // namespace tae::cl
