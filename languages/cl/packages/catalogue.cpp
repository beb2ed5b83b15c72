#include <filesystem>
#include <utility>

#include "globals/text.hpp"
#include "languages/cl/packages/installation.hpp"
#include "languages/cl/packages/task_files.hpp"
#include "languages/cl/syntax/parser.hpp"

namespace tae::cl {
namespace {

/// Takes the definitions that a package's script states outright, whatever guards them.
class DefinitionReader {
 public:
  explicit DefinitionReader(Dictionary& dictionary) : dictionary_(dictionary) {}

  void read_file(const std::string& file) {
    constexpr int most_files = 16;
    if (file == external_packages_script) return declare_external_packages(dictionary_);
    const std::string path = dictionary_.environment().host_path(file);
    if (++files_ <= most_files && sys::stamp_of(path)) read(parse_script(read_source(path)).body);
  }

 private:
  void read(const Statement& statement) {
    for (const Statement& child : statement.children) read(child);
    for (const Command& command : statement.commands) {
      if (command.task == "cl" && !command.redirections.empty())
        read_file(command.redirections.front().file.constant.text);
      if (command.arguments.empty() || command.arguments.back().name.empty()) continue;
      const Argument& last = command.arguments.back();
      if (last.value->kind > Expression::Kind::word) continue;
      if (command.task == "set" || command.task == "reset")
        dictionary_.environment().reset(last.name, last.value->constant.shown());
      if (command.task != "task") continue;
      for (const Argument& each : command.arguments) {
        if (each.value)
          dictionary_.add_task(
              Task::declared(each.name.empty() ? each.value->constant.text : each.name,
                             last.value->constant.text));
      }
    }
  }

  Dictionary& dictionary_;
  int files_ = 0;
};

}  // namespace

Catalogue::Catalogue() {
  const bool is_installed = set_up_environment(environment());
  root_ = &dictionary_.add_package("clpackage", "bin$", nullptr);
  if (is_installed) read_package("hlib$clpackage.cl", {}, nullptr);
  const auto rank = [](const Entry& entry) {
    return entry.packages.empty()                 ? 0
           : entry.packages.front() == "obsolete" ? 2
           : entry.packages.front() == "noao"     ? 1
                                                  : 0;
  };
  const std::vector<Entry> as_read = std::exchange(entries_, {});
  for (const int wanted : {0, 1, 2}) {
    for (const Entry& entry : as_read) {
      if (rank(entry) == wanted) entries_.push_back(entry);
    }
  }
}

void Catalogue::read_package(const std::string& script, std::vector<std::string> packages,
                             Task* owner) {
  constexpr std::size_t deepest = 8;
  Package& package = owner != nullptr ? dictionary_.add_package(owner->name, "", owner) : *root_;
  DefinitionReader(dictionary_).read_file(script);
  for (Task& task : package.tasks) {
    if (!task.defines_package && task.kind != Task::Kind::foreign && !task.is_hidden)
      entries_.push_back({&task, packages});
  }
  for (Task& task : package.tasks) {
    if (!task.defines_package || packages.size() == deepest) continue;
    packages.push_back(task.name);
    read_package(task.target, packages, &task);
    packages.pop_back();
  }
}

std::optional<Catalogue::Entry> Catalogue::with_file(Entry entry) const {
  entry.file = TaskFiles(dictionary_.environment()).defaults_path(*entry.task);
  return sys::stamp_of(entry.file) ? std::optional(std::move(entry)) : std::nullopt;
}

std::optional<Catalogue::Entry> Catalogue::find(std::string_view name,
                                                std::string_view preferred_package) const {
  const Entry* found = nullptr;
  for (const Entry& entry : entries_) {
    if (entry.task->name == name &&
        (found == nullptr || entry.task->package->name == preferred_package))
      found = &entry;
  }
  return found != nullptr ? with_file(*found) : std::nullopt;
}

std::optional<Catalogue::Entry> Catalogue::find_by_file(const std::string& file) const {
  for (const Entry& entry : entries_) {
    if (file.find('/' + entry.task->name + '.') == std::string::npos) continue;
    if (auto found = with_file(entry);
        found && std::filesystem::path(found->file).lexically_normal() == file)
      return found;
  }
  return std::nullopt;
}

std::vector<std::string> Catalogue::names() const {
  std::vector<std::string> all;
  for (const Entry& entry : entries_) all.push_back(entry.task->name);
  return all;
}

}  // namespace tae::cl
