#include "languages/cl/packages/task_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "globals/limits.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "languages/cl/values/par_file.hpp"
#include "languages/common/source_file.hpp"
#include "languages/common/syntax_tree.hpp"
#include "system/watcher.hpp"

namespace tae::cl {
namespace {

/// Its first letters and its last.
std::string squeezed(const std::string& name, std::size_t length) {
  return name.size() <= length ? name : name.substr(0, length - 1) + name.back();
}

void merge_learned(ParameterSet& set, const std::string& path) {
  ParameterSet learned;
  try {
    learned = read_par_text(path, read_source(path));
  } catch (const Error& fault) {
    throw Error(fault.key(), fault.text() + "; unlearn drops this file");
  }
  for (const Parameter& old : learned.all) {
    Parameter* const current = set.find(old.name());
    if (current == nullptr || current->about->type_code() != old.about->type_code() ||
        current->about->dimensions != old.about->dimensions)
      continue;
    current->value = old.value;
    current->elements = old.elements;
  }
}

}  // namespace

std::string read_source(const std::string& path) { return read_source_file(path, "CL-FILE"); }

ParameterSet read_par_text(const std::string& path, std::string_view text) {
  try {
    return parse_par_file(text);
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}:{}: {}", path,
                                         syntax::LineMap(text).at(fault.offset().value_or(0)).line,
                                         fault.text()));
  }
}

std::string TaskFiles::defaults_path(const Task& task) const {
  std::string target = environment_.host_path(task.target);
  const std::string stem = target.substr(0, target.rfind('/') + 1) + task.name;
  if (sys::stamp_of(stem + ".par")) return stem + ".par";
  if (task.kind == Task::Kind::executable)
    return stem + (sys::stamp_of(stem + ".cl") ? ".cl" : ".par");
  return target;
}

std::string TaskFiles::learned_path(const Task& task) const {
  return std::filesystem::absolute(environment_.host_path(
      "uparm$" + squeezed(task.package->name, 3) + squeezed(task.name, 6) + ".par"));
}

void TaskFiles::refresh(Task& task) {
  const std::uint64_t now = distrusts_ + environment_.revision();
  if (task.checked_at == now) return;
  task.script = nullptr;
  if (task.has_parameters) read_parameters(task);
  task.checked_at = now;
}

void TaskFiles::read_script(Task& task) {
  const std::string path = environment_.host_path(task.target);
  std::string text = read_source(path);
  ScriptFile& file = scripts_[path];
  if (!file.script || file.text != text)
    file = {.script = std::make_shared<Script>(parse_script(text))};
  file.text = std::move(text);
  task.script = &file;
}

void TaskFiles::read_parameters(Task& task) {
  const std::string path = defaults_path(task);
  const std::string learned = learned_path(task);
  std::string text = read_source(path);
  StoredSet& stored = sets_[learned + '\n' + path];
  task.stored = &stored;
  const auto stamp = sys::stamp_of(learned);
  if (!stored.learned_path.empty() && stored.defaults_text == text &&
      (stored.is_unsaved || stored.learned_stamp == stamp))
    return;

  ParameterSet set;
  if (path.ends_with(".par")) {
    set = read_par_text(path, text);
  } else if (Script script = parse_script(text);
             script.is_procedure && script.fault && !script.has_whole_head) {
    throw Error(script.fault->key(),
                fmt::format("{}:{}: {}", path, script.fault_line, script.fault->text()));
  } else if (const std::optional<Error>& fault = script.header_fault) {
    throw Error(
        fault->key(),
        fmt::format("{}:{}: {}", path, syntax::LineMap(text).at(fault->offset().value_or(0)).line,
                    fault->text()));
  } else {
    set = std::move(script.parameters);
  }
  if (set.find("mode") == nullptr) {
    Task* const owner = task.package->owner;
    Parameter* const inherited = owner != nullptr && owner->stored != nullptr
                                     ? owner->stored->parameters.find("mode")
                                     : nullptr;
    set.all.emplace_back(Description{.name = "mode", .mode = mode::hidden},
                         inherited != nullptr ? inherited->value : Datum::string("ql"));
  }
  if (stamp) merge_learned(set, learned);
  stored = {std::move(set), std::move(text), learned, stamp};
}

std::shared_ptr<const Script> TaskFiles::script_of(Task& task) {
  refresh(task);
  if (task.script == nullptr) read_script(task);
  return task.script->script;
}

ParameterSet* TaskFiles::parameters_of(Task& task) {
  if (!task.has_parameters) return nullptr;
  refresh(task);
  return &task.stored->parameters;
}

void TaskFiles::note_change(Task& task) {
  if (!std::exchange(task.stored->is_unsaved, true)) unsaved_.push_back(task.stored);
}

void TaskFiles::save() {
  for (; !unsaved_.empty(); unsaved_.pop_back()) {
    StoredSet& stored = *unsaved_.back();
    if (!std::exchange(stored.is_unsaved, false)) continue;
    try {
      sys::make_folders(std::filesystem::path(stored.learned_path).parent_path(), 0700);
      sys::write_file(stored.learned_path, par_file_text(stored.parameters));
    } catch (const std::system_error& fault) {
      throw Error("CL-FILE", fmt::format("parameters cannot be kept in {}", fault.what()));
    }
    stored.learned_stamp = sys::stamp_of(stored.learned_path);
  }
}

void TaskFiles::unlearn(Task& task) {
  if (!task.has_parameters) return;
  const std::string learned = learned_path(task);
  sys::note_use(sys::Use::replace, learned);
  std::filesystem::remove(learned);
  if (const auto known = sets_.find(learned + '\n' + defaults_path(task)); known != sets_.end()) {
    known->second.learned_path.clear();
    known->second.is_unsaved = false;
  }
  distrust();
}

}  // namespace tae::cl
