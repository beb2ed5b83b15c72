#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "globals/text.hpp"
#include "globals/variable.hpp"
#include "tm/session/scope.hpp"

namespace tae {

/// The bits of `$SWITCH` that the monitor acts on.
enum class Switch : std::uint16_t { debug = 0x1, no_valid_checks = 0x20, syntax_check = 0x100 };

/// A session's global variables, starting with the monitor's own.
class GlobalTable {
 public:
  /// `system_library` is the first value of `$SYSLIB`.
  explicit GlobalTable(const std::string& system_library);

  /// Null if there is none. Takes no dots.
  Variable* find(std::string_view name) { return variables_.find(name); }
  /// One of the monitor's own, which always exist.
  Variable& operator[](std::string_view name) { return *find(name); }
  /// The first value of one of the monitor's own strings; empty if it is null.
  std::string text(std::string_view name);

  /// Makes this the table of an ASYNC or BATCH job, before anything has run.
  void set_run_type(const std::string& run_type);

  Variable& add(Variable global) { return variables_.add_local(std::move(global)); }
  void erase(const Variable& global);
  /// Keeps what a task of another language has assigned, until it runs again.
  void set_task_results(const std::string& task, std::vector<Variable> results) {
    task_results_[upper(task)] = std::move(results);
  }
  /// The one that `task.parameter` names; null if none.
  Variable* task_result(std::string_view name);
  /// By name.
  [[nodiscard]] std::vector<Variable*> sorted() const;
  /// Those that need no REFGBL, by name.
  [[nodiscard]] std::vector<Variable*> implicit() const;
  /// How many were ever erased: a pointer to a global holds while this stays the same.
  [[nodiscard]] std::uint64_t erasures() const { return erasures_; }

  // These are read on every call, and so are not looked up by name.
  [[nodiscard]] Variable& sfi() const { return *sfi_; }
  [[nodiscard]] Variable& skey() const { return *skey_; }
  /// `$ECHO`, or in a job `$AECHO` or `$BECHO`.
  [[nodiscard]] const Variable& echo() const { return *echo_; }
  [[nodiscard]] bool is_on(Switch bit) const {
    const auto* const bits = switches_->value().single<std::int32_t>();
    return bits != nullptr && (static_cast<unsigned>(*bits) & static_cast<unsigned>(bit)) != 0;
  }
  [[nodiscard]] bool verifies_files() const { return holds(*file_verification_, "YES"); }
  [[nodiscard]] bool may_report_usage() const {
    return !holds(*auto_usage_, "NONE") &&
           (echo_ != interactive_echo_ || holds(*auto_usage_, "ALL"));
  }
  /// Whether any of those three bears on calls.
  [[nodiscard]] bool has_unusual_calls() const {
    const std::uint64_t revision =
        file_verification_->revision() + auto_usage_->revision() + switches_->revision();
    if (revision != usual_revision_ && !verifies_files() && !may_report_usage() &&
        !is_on(Switch::no_valid_checks))
      usual_revision_ = revision;
    return revision != usual_revision_;
  }
  /// Changes whenever the library search order may have.
  [[nodiscard]] std::uint64_t library_revision() const {
    return user_library_->revision() + application_libraries_->revision() +
           system_library_->revision();
  }

 private:
  static bool holds(const Variable& variable, std::string_view word) {
    const auto* const string = variable.value().single<std::string>();
    return string != nullptr && *string == word;
  }

  Scope variables_;
  std::map<std::string, std::vector<Variable>> task_results_;
  std::uint64_t erasures_ = 0;
  mutable std::uint64_t usual_revision_ = UINT64_MAX;
  Variable* sfi_;
  Variable* skey_;
  Variable* switches_;
  Variable* interactive_echo_;
  Variable* echo_;
  Variable* file_verification_;
  Variable* auto_usage_;
  Variable* user_library_;
  Variable* application_libraries_;
  Variable* system_library_;
};

}  // namespace tae
