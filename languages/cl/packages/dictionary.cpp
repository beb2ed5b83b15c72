#include "languages/cl/packages/dictionary.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::cl {
namespace {

template <class Item>
Item* sole_candidate(std::string_view name, const std::vector<Item*>& candidates) {
  if (candidates.size() < 2) return candidates.empty() ? nullptr : candidates.front();
  std::vector<std::string> names;
  for (const Item* item : candidates) names.push_back(item->name);
  throw Error("CL-NOTASK", fmt::format("{} could be: {}", name, listing(names)));
}

}  // namespace

Task Task::declared(std::string_view logical, std::string physical) {
  Task task{.kind = Kind::executable, .has_parameters = !logical.starts_with('$')};
  if (!task.has_parameters) logical.remove_prefix(1);
  const std::size_t dot = std::min(logical.rfind('.'), logical.size());
  const std::string_view suffix = logical.substr(dot);
  task.name = logical.substr(0, dot);
  task.defines_package = suffix == ".pkg";
  task.has_binary_input = suffix.starts_with(".b");
  task.has_binary_output = suffix.ends_with('b');
  task.is_hidden = logical.starts_with('_');
  if (physical.starts_with('$')) {
    task.kind = Kind::foreign;
    task.has_parameters = false;
  } else if (lower(physical).ends_with(".cl")) {
    task.kind = Kind::script;
  } else if (lower(physical).ends_with(".par")) {
    task.kind = Kind::pset;
  }
  task.target = std::move(physical);
  return task;
}

std::string Task::logical_name() const {
  const std::string streams{'.', has_binary_input ? 'b' : 't', has_binary_output ? 'b' : 't'};
  return (has_parameters ? "" : "$") + name + (defines_package ? ".pkg" : streams);
}

Task* Package::find_exactly(std::string_view task) {
  return index.find(tasks, task, &Task::name, std::equal_to{});
}

std::vector<Task*> Package::starting(std::string_view word) {
  std::vector<Task*> found;
  for (const std::size_t position : index.starting(tasks, word, &Task::name)) {
    if (tasks[position].name.starts_with(word)) found.push_back(&tasks[position]);
  }
  return found;
}

Task* Package::find(std::string_view task) {
  Task* const exact = find_exactly(task);
  return exact != nullptr ? exact : sole_candidate(task, starting(task));
}

Package& Dictionary::add_package(std::string name, std::string bin, Task* owner) {
  Package& package = packages_.emplace_back(Package{std::move(name), std::move(bin), owner});
  definitions_.push_back({&package});
  make_current(package);
  return package;
}

Task& Dictionary::add_task(Task task) {
  ++revision_;
  task.package = current_;
  if (Task* const earlier = current_->find_exactly(task.name)) return *earlier = std::move(task);
  definitions_.push_back({current_, &current_->tasks.emplace_back(std::move(task))});
  return current_->tasks.back();
}

void Dictionary::make_current(Package& package) {
  if (std::exchange(current_, &package) != &package) ++revision_;
}

std::vector<Package*> Dictionary::search_order() {
  std::vector<Package*> order;
  for (Package& package : packages_) order.push_back(&package);
  std::ranges::reverse(order);
  std::ranges::rotate(order, std::ranges::find(order, current_));
  return order;
}

Package* Dictionary::find_package(std::string_view name) {
  std::vector<Package*> candidates;
  for (Package& package : packages_) {
    if (package.name == name) return &package;
    if (package.name.starts_with(name)) candidates.push_back(&package);
  }
  return sole_candidate(name, candidates);
}

Task* Dictionary::find_task(std::string_view name) {
  if (const std::size_t dot = name.rfind('.'); dot != std::string_view::npos) {
    // Of a longer path, only the last two names count.
    const std::string_view path = name.substr(0, dot);
    Package* const package = find_package(path.substr(path.rfind('.') + 1));
    return package != nullptr ? package->find(name.substr(dot + 1)) : nullptr;
  }
  const std::vector<Package*> order = search_order();
  for (Package* const package : order) {
    if (Task* const exact = package->find_exactly(name)) return exact;
  }
  std::vector<Task*> candidates;
  for (Package* const package : order) {
    std::ranges::remove_copy_if(package->starting(name), std::back_inserter(candidates),
                                &Task::is_hidden);
    // An abbreviation that fits in the current package is not made ambiguous by another.
    if (package == current_ && !candidates.empty()) break;
  }
  return sole_candidate(name, candidates);
}

Task& Dictionary::task(std::string_view name) {
  if (Task* const found = find_task(name)) return *found;
  std::vector<std::string> known;
  for (const Definition& definition : definitions_) {
    if (definition.task != nullptr) known.push_back(definition.task->name);
  }
  throw Error("CL-NOTASK",
              fmt::format("there is no task {}{}", shortened(name), suggestion(name, known)));
}

void Dictionary::restore(const Mark& mark) {
  for (; definitions_.size() > mark.definitions; definitions_.pop_back()) {
    if (definitions_.back().task != nullptr) {
      definitions_.back().package->tasks.pop_back();
      definitions_.back().package->index = {};
    } else {
      packages_.pop_back();
    }
    ++revision_;
  }
  environment_.truncate(mark.variables);
  make_current(*mark.current);
}

}  // namespace tae::cl
