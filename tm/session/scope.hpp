#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "globals/variable.hpp"

namespace tae {

/// The variables of one running proc, each class in the order of declaration.
class Scope {
 public:
  /// A variable of this scope alone, in any letter case; null if none. Takes no dots.
  Variable* find(std::string_view name);

  /// May move the earlier parameters.
  Variable& add_parameter(Variable parameter);
  /// The local stays where it is until it is erased.
  Variable& add_local(Variable local);
  void add_global(Variable& global);
  void erase_local(const Variable& local);

  [[nodiscard]] std::span<Variable> parameters() { return parameters_; }
  [[nodiscard]] std::vector<Variable*> locals() const;
  /// Those named by REFGBL.
  [[nodiscard]] const std::vector<Variable*>& globals() const { return globals_; }

  /// Takes the present variables as those that the declarations give.
  void settle() {
    settled_ = {locals_.size(), globals_.size()};
    changes_ = 0;
  }
  /// How often a variable has come or gone since.
  [[nodiscard]] std::size_t changes() const { return changes_; }
  /// Drops those that have come since. Returns false if a settled one has gone.
  bool return_to_settled();
  /// Gives the locals their defaults again.
  void reset_locals() {
    for (const auto& local : locals_) local->reset();
  }

 private:
  template <class Visit>
  void for_each(Visit visit);
  Variable& note_added(Variable& variable);

  std::vector<Variable> parameters_;
  std::vector<std::unique_ptr<Variable>> locals_;
  std::vector<Variable*> globals_;
  std::unordered_map<std::string, Variable*> index_;  // Empty until a scope is large.
  struct Counts {
    std::size_t locals = 0;
    std::size_t globals = 0;
  };
  std::optional<Counts> settled_;
  std::size_t changes_ = 0;
};

}  // namespace tae
