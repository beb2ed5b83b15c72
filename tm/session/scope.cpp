#include "tm/session/scope.hpp"

#include <algorithm>
#include <utility>

#include "globals/text.hpp"

namespace tae {

template <class Visit>
void Scope::for_each(Visit visit) {
  for (const auto& local : locals_) visit(*local);
  for (Variable& parameter : parameters_) visit(parameter);
  for (Variable* global : globals_) visit(*global);
}

Variable* Scope::find(std::string_view name) {
  constexpr std::size_t worth_an_index = 64;
  if (parameters_.size() + locals_.size() + globals_.size() < worth_an_index) {
    Variable* found = nullptr;
    for_each([&](Variable& variable) {
      if (equal_folded(variable.name(), name)) found = &variable;
    });
    return found;
  }
  if (index_.empty())
    for_each([&](Variable& variable) { index_[upper(variable.name())] = &variable; });
  const auto entry = index_.find(upper(name));
  return entry == index_.end() ? nullptr : entry->second;
}

Variable& Scope::add_parameter(Variable parameter) {
  if (parameters_.size() < parameters_.capacity()) {
    return note_added(parameters_.emplace_back(std::move(parameter)));
  }
  // A NAME parameter's default may be an earlier parameter, and must follow it to its new place.
  std::vector<Variable> moved;
  moved.reserve(2 * parameters_.size() + 4);
  moved.assign(parameters_.begin(), parameters_.end());
  moved.push_back(std::move(parameter));
  for (Variable& each : moved) {
    const Variable* const target = each.target();
    if (target != nullptr && !std::less<const Variable*>{}(target, parameters_.data()) &&
        std::less<const Variable*>{}(target, parameters_.data() + parameters_.size())) {
      each.set_default_target(moved[static_cast<std::size_t>(target - parameters_.data())]);
    }
  }
  parameters_ = std::move(moved);
  index_.clear();
  return note_added(parameters_.back());
}

Variable& Scope::add_local(Variable local) {
  return note_added(*locals_.emplace_back(std::make_unique<Variable>(std::move(local))));
}

void Scope::add_global(Variable& global) { note_added(*globals_.emplace_back(&global)); }

Variable& Scope::note_added(Variable& variable) {
  ++changes_;
  if (!index_.empty()) index_[upper(variable.name())] = &variable;
  return variable;
}

void Scope::erase_local(const Variable& local) {
  ++changes_;
  index_.erase(upper(local.name()));
  const auto place = std::ranges::find(locals_, &local, &std::unique_ptr<Variable>::get);
  if (place == locals_.end()) return;
  if (settled_ && std::cmp_less(place - locals_.begin(), settled_->locals)) settled_.reset();
  locals_.erase(place);
}

bool Scope::return_to_settled() {
  if (!settled_) return false;
  const auto keep = [&](auto& variables, std::size_t count) {
    for (; variables.size() > count; variables.pop_back()) {
      if (!index_.empty()) index_.erase(upper(variables.back()->name()));
    }
  };
  keep(locals_, settled_->locals);
  keep(globals_, settled_->globals);
  changes_ = 0;
  return true;
}

std::vector<Variable*> Scope::locals() const {
  std::vector<Variable*> result;
  result.reserve(locals_.size());
  for (const auto& local : locals_) result.push_back(local.get());
  return result;
}

}  // namespace tae
