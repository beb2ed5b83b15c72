#include "languages/cl/interpreter.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/cl/dialogue.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/machine/command_log.hpp"
#include "languages/cl/machine/execution.hpp"
#include "languages/cl/machine/task_interface.hpp"
#include "languages/cl/packages/installation.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"
#include "system/watcher.hpp"

namespace tae::cl {
namespace {

void boot(Machine& machine) {
  if (set_up_environment(machine.environment())) {
    const std::string script = machine.environment().host_path("hlib$clpackage.cl");
    machine.variables.find("version")->store(
        Datum::string(machine.environment().find("version").value_or("")));
    run_commands(machine, script, read_source(script));
  }
  machine.boot_definitions = machine.dictionary.definitions().size();
}

Task task_for_script(const std::filesystem::path& path) {
  Task task = Task::declared("task", path);
  task.name = path.stem();
  return task;
}

/// A script that the user names is not meant to do nothing. A pipe may be read only once.
void refuse_if_empty(const std::string& path) {
  if (sys::stamp_of(path) && trim(read_source(path)).empty())
    throw Error("CL-FILE", path + " is empty");
}

/// The parameter files beside a script that its `pset` parameters name.
std::vector<Task> psets_beside(const Task& task, const ParameterSet& set) {
  std::vector<Task> psets;
  for (const Parameter& parameter : set.all) {
    const std::string file =
        std::filesystem::path(task.target).replace_filename(parameter.name() + ".par");
    if (parameter.about->type != ParameterType::pset || !sys::stamp_of(file)) continue;
    psets.push_back(Task::declared(parameter.name(), file));
    psets.back().package = task.package;
  }
  return psets;
}

/// A proc does not move its caller, though a script may `cd`.
class KeptFolder {
 public:
  KeptFolder() = default;
  KeptFolder(const KeptFolder&) = delete;
  KeptFolder& operator=(const KeptFolder&) = delete;
  ~KeptFolder() {
    std::error_code ignored;
    std::filesystem::current_path(folder_, ignored);
  }

 private:
  std::filesystem::path folder_ = sys::current_folder();
};

void take_arguments(Machine& machine, Frame& frame, std::span<const Variable> variables) {
  int positional = 0;
  const auto take = [](Parameter& parameter, const Variable& variable) {
    if (!variable.is_default()) take_value(parameter, variable);
    // The user has seen the defaults, and is not asked again.
    parameter.was_given = true;
  };
  for (const Variable& variable : variables) {
    Parameter& parameter = *frame.parameters.find(variable.name());
    take(parameter, variable);
    if (!parameter.about->is_hidden() && !variable.is_default()) ++positional;
    if (parameter.about->type != ParameterType::pset) continue;
    if (!variable.is_default()) load_pset(machine, frame, parameter);
    const auto pset = std::ranges::find(frame.psets, variable.name(), &Frame::Pset::name);
    for (const Variable& member : variable.qualifiers()) {
      if (Parameter* const own = pset->parameters.find(member.name())) take(*own, member);
    }
  }
  frame.parameters.find("$nargs")->value.number = positional;
}

}  // namespace

std::string executable_beside(const std::string& parameter_path) {
  const std::filesystem::path parameter_file = parameter_path;
  const std::string name = parameter_file.stem();
  for (const std::string& file : {name + ".e", "x_" + name + ".e", name}) {
    const std::string path = parameter_file.parent_path() / file;
    if (sys::stamp_of(path) && ::access(path.c_str(), X_OK) == 0) return path;
  }
  return "";
}

/// A task, as the monitor runs it.
class Interpreter::Proc final : public ForeignProc {
 public:
  Proc(Interpreter& owner, Task task, std::vector<std::string> packages, Environment environment)
      : owner_(owner),
        task_(std::move(task)),
        packages_(std::move(packages)),
        environment_(std::move(environment)) {
    if (task_.package == nullptr) task_.package = &root_;
  }

  std::vector<Variable> parameters() override {
    const ParameterSet set = stored_set(task_);
    std::vector<Variable> variables = variables_for(set);
    for (const Task& pset : psets_of(set))
      find_variable(variables, pset.name)->qualifiers() = variables_for(stored_set(pset));
    return variables;
  }

  std::string help() override {
    ParameterSet set = stored_set(task_);
    for (const Task& pset : psets_of(set)) {
      const ParameterSet members = stored_set(pset);
      for (const Parameter& member : members.all) {
        if (set.find(member.name()) == nullptr) set.all.push_back(member);
      }
    }
    return help_for(task_, set, environment_);
  }

  std::vector<Variable> run(std::span<Variable> variables, bool is_nested) override {
    std::vector<Variable> results;
    if (!is_installed() && task_.kind == Task::Kind::script) refuse_if_empty(task_.target);
    const KeptFolder kept;
    const FreshWhileWatched fresh(owner_);
    const int status = owner_.run_outermost([&](Machine& machine) {
      run_task(
          machine, declared_in(machine),
          [&](Frame& frame) { take_arguments(machine, frame, variables); },
          [&](const Frame& frame) {
            results = assigned_in(frame.parameters);
            return is_nested;
          });
    });
    if (status != 0)
      throw Error("CL-ERROR", fmt::format("{} logged out with status {}", task_.name, status));
    return results;
  }

 private:
  /// A CL and its cached processes remember files that they have read. So that a step is seen to
  /// read them, it gets a CL of its own.
  class FreshWhileWatched {
   public:
    explicit FreshWhileWatched(Interpreter& owner)
        : owner_(owner), is_fresh_(sys::watcher != nullptr) {
      if (is_fresh_) outer_ = std::move(owner.machine_);
    }
    FreshWhileWatched(const FreshWhileWatched&) = delete;
    FreshWhileWatched& operator=(const FreshWhileWatched&) = delete;
    ~FreshWhileWatched() {
      if (is_fresh_) owner_.machine_ = std::move(outer_);
    }

   private:
    Interpreter& owner_;
    bool is_fresh_;
    std::unique_ptr<Machine> outer_;
  };

  [[nodiscard]] bool is_installed() const { return !packages_.empty(); }

  [[nodiscard]] std::vector<Task> psets_of(const ParameterSet& set) const {
    if (!is_installed()) return psets_beside(task_, set);
    std::vector<Task> psets;
    for (const Parameter& parameter : set.all) {
      if (parameter.about->type != ParameterType::pset) continue;
      if (const auto pset = owner_.catalogue().find(parameter.name(), task_.package->name))
        psets.push_back(*pset->task);
    }
    return psets;
  }

  Task& declared_in(Machine& machine) const {
    if (is_installed()) {
      run_script(machine, parse_script(join(packages_, "\n")));
      return machine.dictionary.task(task_.name);
    }
    for (Task& pset : psets_of(stored_set(task_))) machine.dictionary.add_task(std::move(pset));
    return machine.dictionary.add_task(task_);
  }

  [[nodiscard]] ParameterSet stored_set(Task task) const {
    TaskFiles files(environment_);
    const ParameterSet* const set = files.parameters_of(task);
    return set != nullptr ? *set : ParameterSet{};
  }

  Interpreter& owner_;
  Package root_{.name = "clpackage"};
  Task task_;
  std::vector<std::string> packages_;
  Environment environment_;
};

Interpreter::Interpreter(LanguageHost& host, KeySource read_key, PlotTerminal* plots)
    : host_(host), read_key_(std::move(read_key)), plots_(plots) {}
Interpreter::~Interpreter() = default;

Catalogue& Interpreter::catalogue() {
  if (!catalogue_) catalogue_ = std::make_unique<Catalogue>();
  return *catalogue_;
}

int Interpreter::run_outermost(const std::function<void(Machine&)>& work) {
  const bool is_new = !machine_;
  if (is_new) machine_ = std::make_unique<Machine>(host_);
  Machine& machine = *machine_;
  machine.read_key = read_key_;
  machine.workstation.terminal = plots_;
  Stream input(STDIN_FILENO, [this] { return host_.ask(""); });
  Stream output(host_.output_descriptor());
  Stream errors(STDERR_FILENO);
  errors.follow(output);
  const Temporarily outermost(machine.outermost, {&input, &output, &errors});
  // A task of the monitor's may stand between this frame and a CL that called it.
  const Temporarily alone(machine.frame, nullptr);
  const Temporarily unguarded(machine.guards, 0);
  const auto at_top = [&](const std::function<void()>& action) {
    Frame frame{.streams = machine.outermost, .scope = ++machine.scopes};
    within(machine, frame, action);
  };
  const auto finish = [&] {
    output.flush();
    machine.files.save();
  };
  int status = 0;
  try {
    machine.files.distrust();
    if (is_new) {
      at_top([&] {
        boot(machine);
        machine.frame->mark = machine.dictionary.mark();
      });
    }
    at_top([&] { work(machine); });
  } catch (const Logout& logout) {
    status = logout.status;
  } catch (const Failure& failure) {
    finish();
    throw Error(failure.key, failure.text);
  }
  Frame last{.streams = machine.outermost};
  const Temporarily on_top(machine.frame, &last);
  machine.workstation.flush();
  finish();
  return status;
}

int Interpreter::run_file(const std::string& path) {
  const int status = run_outermost([&](Machine& machine) {
    const std::string file = machine.environment().host_path(path);
    refuse_if_empty(file);
    const Script script = parse_script(read_source(file));
    if (script.is_procedure)
      return run_task(machine, machine.dictionary.add_task(task_for_script(path)),
                      [](Frame& /*frame*/) {});
    machine.frame->source = path;
    run_script(machine, script);
  });
  end_log(*machine_);
  return status;
}

int Interpreter::converse(const Dialogue& dialogue) {
  return run_outermost([&](Machine& machine) { run_dialogue(machine, dialogue); });
}

std::vector<std::string> Interpreter::words_after(const std::string& task) {
  std::vector<std::string> words = task.empty() ? host_.proc_names() : std::vector<std::string>{};
  for (const Dictionary::Definition& definition : machine_->dictionary.definitions()) {
    if (task.empty() && definition.task != nullptr && !definition.task->is_hidden)
      words.push_back(definition.task->name);
  }
  try {
    const ParameterSet* const set = task.empty() ? nullptr : find_set(*machine_, task).parameters;
    for (const std::string& name : set != nullptr ? set->names() : std::vector<std::string>{})
      words.push_back(name + '=');
  } catch (const Error&) {
    return {};
  }
  return words;
}

std::unique_ptr<ForeignProc> Interpreter::open(const std::string& path) {
  const std::filesystem::path file = std::filesystem::absolute(path).lexically_normal();
  Environment environment;
  if (set_up_environment(environment) && file.string().starts_with(*environment.find("iraf"))) {
    if (const auto entry = catalogue().find_by_file(file))
      return std::make_unique<Proc>(*this, *entry->task, entry->packages,
                                    catalogue().environment());
  }
  if (lower(file.extension().string()) == ".cl")
    return std::make_unique<Proc>(*this, task_for_script(file), std::vector<std::string>{},
                                  environment);
  const std::string executable = executable_beside(file);
  if (executable.empty() || wire::starts_as_save_file(read_source(path))) return nullptr;
  Task task{.name = file.stem(),
            .kind = Task::Kind::executable,
            .target = executable,
            .has_parameters = true};
  return std::make_unique<Proc>(*this, std::move(task), std::vector<std::string>{}, environment);
}

std::string Interpreter::locate(const std::string& name) {
  const auto entry = catalogue().find(name);
  return entry ? entry->file : "";
}

std::vector<std::string> Interpreter::installed_tasks() { return catalogue().names(); }

}  // namespace tae::cl
