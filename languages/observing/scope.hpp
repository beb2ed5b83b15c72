#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "languages/observing/program.hpp"
#include "languages/observing/syntax.hpp"

namespace tae::observing {

/// What the compiler knows at a place in the file, and the faults that it has found.
class Scope {
 public:
  Scope(std::string_view text, Program& program, std::vector<Error>& faults);

  Program& program() { return program_; }
  /// Null in the system block.
  [[nodiscard]] Routine* routine() const { return routine_; }
  void enter(Routine* routine);

  /// A parameter without a type takes the one given; any other name must be new.
  Symbol& declare(const Syntax& name, const Shape& shape);
  Routine& declare_routine(const Syntax& name);
  /// These give null if there is none.
  [[nodiscard]] const Symbol* find(std::string_view name) const;
  [[nodiscard]] const Routine* find_routine(std::string_view name) const;
  /// If there is none, that is reported once, and the name then passes as of an unknown type.
  const Symbol& symbol(const Syntax& name);
  void report_unknown_routine(const Syntax& name);
  /// The words of a statement with a syntax error, which may have been meant to declare them.
  void excuse(std::string_view text);
  /// Once all is read: no block may declare a name of the system's again.
  void check_system_names(const std::vector<const Routine*>& system_routines);

  [[nodiscard]] std::size_t offset_of(const Syntax& node) const {
    return static_cast<std::size_t>(node.text.data() - text_.data());
  }
  void report(std::size_t offset, Error fault);
  /// Does `work`, and says whether it went well. A fault is reported, at `offset` if it has none.
  template <class Work>
  bool attempt(std::size_t offset, const Work& work) {
    try {
      work();
      return true;
    } catch (Error& fault) {
      report(offset, std::move(fault));
      return false;
    }
  }
  /// For a check that needs blocks further down.
  void defer(std::size_t offset, std::function<void()> check) {
    deferred_.emplace_back(offset, std::move(check));
  }
  void run_deferred();

 private:
  using Names = std::unordered_map<std::string, Symbol*>;  // In lower case.

  std::string_view text_;
  Program& program_;
  std::vector<Error>& faults_;
  Routine* routine_ = nullptr;
  Names predefined_;
  Names globals_;
  Names locals_;
  Names undeclared_;
  std::unordered_set<std::string> excused_;
  std::unordered_map<std::string, const Routine*> routines_;
  std::vector<std::pair<std::size_t, std::function<void()>>> deferred_;
};

}  // namespace tae::observing
