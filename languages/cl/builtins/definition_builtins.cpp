// Tasks, packages, the environment, and the levels of the CL that they last for.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/packages/installation.hpp"
#include "pdf-parser/decoding.hpp"

namespace tae::cl {
namespace {

void declare_tasks(Invocation& call) {
  if (call.arguments.empty() || call.arguments.back().name.empty())
    throw Error("CL-SYNTAX", fmt::format("write {} NAME, NAME = FILE", call.task.name));
  Dictionary& dictionary = call.machine.dictionary;
  const bool redefines = call.task.name == "redefine";
  const std::string target = call.arguments.back().value.shown();
  for (const Invocation::Given& argument : call.arguments) {
    for (const std::string& name :
         split(argument.name.empty() ? argument.value.shown() : argument.name, ',')) {
      if (name.empty()) continue;
      Task task = Task::declared(name, target);
      const Task* const earlier = dictionary.current().find_exactly(task.name);
      if (earlier != nullptr && !redefines && earlier->target != target)
        call.machine.warn(fmt::format("Warning: the task {} is defined anew", task.name));
      dictionary.add_task(std::move(task));
    }
  }
}

void define_package(Invocation& call) {
  Dictionary& dictionary = call.machine.dictionary;
  if (call.arguments.empty()) {
    for (const Package* package : dictionary.search_order())
      call.machine.print(fmt::format("    {}\n", package->name));
    return;
  }
  std::string name = call.arguments.front().value.shown();
  std::erase(name, ',');
  if (std::ranges::count(dictionary.search_order(), name, &Package::name) > 0)
    throw Error("CL-NOTASK", fmt::format("the package {} is already loaded", name));
  Task* owner = nullptr;
  for (const Dictionary::Definition& definition : dictionary.definitions()) {
    if (definition.task != nullptr && definition.task->name == name) owner = definition.task;
  }
  if (Task* const running = call.machine.frame->task; running != nullptr && running->name == name)
    owner = running;
  if (owner != nullptr) owner->defines_package = true;
  const std::string& usual_bin = owner != nullptr ? owner->package->bin : dictionary.current().bin;
  dictionary.add_package(
      name, call.arguments.size() > 1 ? call.arguments[1].value.shown() : usual_bin, owner);
}

void hide_tasks(Invocation& call) {
  for (const std::string& name : call.words()) call.machine.dictionary.task(name).is_hidden = true;
}

void list_environment(Invocation& call) {
  for (const Environment::Entry* entry : call.machine.environment().entries())
    call.machine.print(fmt::format("    {}={}\n", entry->name, entry->value));
}

void set_variables(Invocation& call) {
  if (call.arguments.empty()) return list_environment(call);
  Environment& environment = call.machine.environment();
  for (const auto& [name, value] : call.arguments) {
    if (name.empty() && value.text.starts_with('@')) {
      read_settings(environment, value.text.substr(1));
    } else if (name.empty()) {
      throw Error("CL-SYNTAX", fmt::format("write {} NAME = VALUE", call.task.name));
    } else if (call.task.name == "set") {
      environment.set(name, value.shown());
    } else {
      environment.reset(name, value.shown());
    }
  }
}

void show_variables(Invocation& call) {
  if (call.arguments.empty()) return list_environment(call);
  for (const std::string& name : call.words()) {
    const auto value = call.machine.environment().find(name);
    if (!value)
      throw Error("CL-VALUE", fmt::format("the environment has no variable {}", shortened(name)));
    call.machine.print(*value + '\n');
  }
}

void keep_definitions(Invocation& call) {
  Frame& frame = *call.machine.frame;
  const auto keep_for = [now = call.machine.dictionary.mark()](Dictionary::Mark& mark) {
    mark = {now.definitions, now.variables, mark.current};
  };
  keep_for(frame.mark);
  std::ranges::for_each(frame.loaded, keep_for);
}

void say_bye(Invocation& call) {
  std::vector<Dictionary::Mark>& loaded = call.machine.frame->loaded;
  if (loaded.empty()) {
    call.flow = Flow::leave_task;
    return;
  }
  call.machine.dictionary.restore(loaded.back());
  loaded.pop_back();
}

/// Without input of its own it hands back to the caller, which is how a package stays loaded.
void start_level(Invocation& call) {
  Machine& machine = call.machine;
  Frame& frame = *machine.frame;
  if (!call.has_input) {
    frame.stays_loaded = frame.caller != nullptr;
    if (frame.stays_loaded) call.flow = Flow::leave_task;
    // A package that a procedure has loaded does not stay current after it.
    for (Package* const package : machine.dictionary.search_order()) {
      if (frame.is_procedure && package->owner == frame.task)
        machine.dictionary.make_current(*package);
    }
    return;
  }
  if (call.input_name == external_packages_script)
    return declare_external_packages(machine.dictionary);
  const std::string text = decode_text(frame.streams.input->read_rest());
  run_commands(
      machine,
      call.input_name.empty() ? "(pipe)" : machine.environment().host_path(call.input_name), text);
}

void list_tasks(Invocation& call) {
  Machine& machine = call.machine;
  std::vector<std::string> names = call.words();
  const bool with_hidden = std::erase(names, "_") > 0;
  std::vector<Package*> packages =
      call.task.name == "??" ? machine.dictionary.search_order() : std::vector<Package*>{};
  for (const std::string& name : names) {
    packages.push_back(machine.dictionary.find_package(name));
    if (packages.back() == nullptr)
      throw Error("CL-NOTASK", fmt::format("no package {} is loaded", shortened(name)));
  }
  if (packages.empty()) packages.push_back(&machine.dictionary.current());
  for (const Package* package : packages) {
    if (packages.size() > 1) machine.print(fmt::format("    {}:\n", package->name));
    print_menu(machine, *package, with_hidden);
  }
}

void locate_tasks(Invocation& call) {
  for (const std::string& name : call.words()) {
    std::vector<std::string> homes;
    for (Package* package : call.machine.dictionary.search_order()) {
      if (package->find(name) != nullptr && (homes.empty() || call.task.name == "whereis"))
        homes.push_back(package->name);
    }
    call.machine.print(homes.empty() ? name + ": task not found.\n" : join(homes, " ") + '\n');
  }
}

}  // namespace

void print_menu(Machine& machine, const Package& package, bool with_hidden) {
  constexpr std::size_t indent = 6;
  constexpr std::size_t longest = 20;
  const bool shows_type = machine.variables.find("showtype")->value.number != 0;
  std::vector<std::string> names;
  std::size_t width = 0;
  for (const Task& task : package.tasks) {
    if (task.is_hidden && !with_hidden) continue;
    const char* const type = task.defines_package ? "." : task.kind == Task::Kind::pset ? "@" : "";
    width = std::max(
        width,
        names.emplace_back((task.name + (shows_type ? type : "")).substr(0, longest)).size());
  }
  std::ranges::sort(names);
  const std::size_t room = std::max(machine.columns(), indent + longest) - 1 - indent;
  const std::size_t rows = (names.size() - 1 + std::max<std::size_t>(room / (width + 2), 1)) /
                           std::max<std::size_t>(room / (width + 2), 1);
  const std::size_t step = std::max(room / std::max<std::size_t>(room / (width + 2), 1), width + 2);
  for (std::size_t row = 0; row < rows; ++row) {
    std::string line;
    for (std::size_t i = row; i < names.size(); i += rows) {
      line.resize(indent + i / rows * step, ' ');
      line += names[i];
    }
    machine.print(line + '\n');
  }
}

std::span<const Builtin> definition_builtins() {
  static constexpr std::array builtins{
      Builtin{"task", declare_tasks},
      Builtin{"redefine", declare_tasks},
      Builtin{"package", define_package},
      Builtin{"hidetask", hide_tasks},
      Builtin{"set", set_variables},
      Builtin{"reset", set_variables},
      Builtin{"show", show_variables},
      Builtin{"keep", keep_definitions},
      Builtin{"bye", say_bye},
      Builtin{"cl", start_level},
      Builtin{"clbye", start_level},
      Builtin{"?", list_tasks},
      Builtin{"??", list_tasks},
      Builtin{"which", locate_tasks},
      Builtin{"whereis", locate_tasks},
      Builtin{"_curpack",
              [](Invocation& call) {
                Machine& machine = call.machine;
                (machine.task_channel != nullptr ? machine.task_channel
                                                 : machine.frame->streams.output)
                    ->write(machine.dictionary.current().name + '\n');
              }},
      Builtin{"logout",
              [](Invocation& call) {
                throw Logout{call.arguments.empty() ? 0 : call.arguments[0].value.as_integer()};
              }},
      // IRAF checks that the handler exists, and never calls it.
      Builtin{"onerror",
              [](Invocation& call) {
                for (const std::string& handler : call.words()) {
                  if (!handler.empty()) call.machine.dictionary.task(handler);
                }
              }},
      Builtin{"error",
              [](Invocation& call) {
                call.require(2, "a code and a message");
                throw TaskError{
                    call.arguments[0].value.is_number() ? call.arguments[0].value.as_integer() : 1,
                    call.arguments[1].value.shown()};
              }},
  };
  return builtins;
}

}  // namespace tae::cl
