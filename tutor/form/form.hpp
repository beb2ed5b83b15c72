#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pdf-parser/help_text.hpp"
#include "tutor/host.hpp"
#include "tutor/jobs/job_host.hpp"

namespace tae::tutor {

/// What a form is for, and so how it spells its command.
enum class Purpose : std::uint8_t {
  tcl_call,
  shell_call,
  answer,  ///< To GETPAR or a running program. There is no command.
};

/// The values of one call while the user works on them. It knows no screen.
/// A path is a parameter's name as declared, or `parameter.qualifier`.
class Form {
 public:
  /// Text that was refused. It stays, to be corrected, and the value before it stays too.
  struct Draft {
    std::string text;
    Error fault;
  };
  struct Problem {
    std::string path;
    Error fault;
  };
  struct Origin {
    Purpose purpose = Purpose::tcl_call;
    std::string called;      ///< The proc as the user named it, which may be a path.
    std::string qualifiers;  ///< Command qualifiers, without their bars.
    std::vector<std::string> preface;
    bool passes_commands = false;        ///< PASSTHRU: other commands go to the monitor.
    bool can_hold = false;               ///< The question may be put off.
    bool starts_with_commands = false;   ///< On its command line, as the original does.
    std::vector<std::string> libraries;  ///< Those that a shell command must name.
    JobHost* jobs = nullptr;  ///< Null if the form is no call, and so cannot be submitted.
  };

  Form(Host& host, Interface proc, Origin origin);

  [[nodiscard]] Host& host() const { return host_; }
  [[nodiscard]] const Interface& proc() const { return proc_; }
  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const HelpText& help() const { return help_; }
  [[nodiscard]] const Variable& at(std::string_view path) const {
    return *find_variable(std::span(proc_.parameters), path);
  }
  /// The path that a name abbreviates. Throws if there is not just one.
  std::string path_for(std::string_view name);
  /// On one line.
  [[nodiscard]] const std::string& brief_help(const std::string& path) const;

  /// What the user edits: one string as it is, several as in a list but without parentheses.
  [[nodiscard]] std::string text(const std::string& path) const;
  [[nodiscard]] std::vector<std::string> elements(const std::string& path) const;
  [[nodiscard]] const Draft* draft(const std::string& path) const;
  /// Whether the proc cannot run until this has a value.
  [[nodiscard]] bool is_missing(const Variable& variable) const;

  /// False while its WHEN does not hold. Its value is then kept, but left out of the call.
  [[nodiscard]] bool applies(const std::string& path) const;
  /// The REQUIRE that would be broken, if any, were the path given this text.
  [[nodiscard]] std::optional<Problem> broken_rule(const std::string& path = {},
                                                   const std::string& text = {}) const;

  /// Nothing unless it is a check box: a boolean, or a keyword that has one word or none.
  [[nodiscard]] std::optional<bool> is_ticked(const std::string& path) const;
  void toggle(const std::string& path);

  /// Why `set` would not take the text, if it would not.
  [[nodiscard]] std::optional<Error> check(const std::string& path, const std::string& text) const;
  [[nodiscard]] std::optional<Error> check_element(const std::string& path,
                                                   const std::string& word) const;
  /// Returns whether the text was taken; else it becomes the draft.
  bool set(const std::string& path, const std::string& text);
  bool set_elements(const std::string& path, std::span<const std::string> words);
  void reset(const std::string& path);

  /// Binds as a command line does. Throws at the first fault; the values before it stay.
  void apply(const Arguments& arguments);
  /// Takes all that was typed in a command, with refused values as drafts. Returns the faults of
  /// arguments that belong to no parameter.
  std::vector<Error> take(const Arguments& arguments);
  /// Takes the saved values that have a parameter, and returns their number.
  int load(std::span<const Variable> saved);
  [[nodiscard]] std::vector<Variable> values_to_save() const;

  [[nodiscard]] bool needs_subcommand() const {
    return !proc_.subcommands.empty() && proc_.subcommand.empty();
  }
  /// Values stay where the new subcommand has a parameter of the same name.
  void choose_subcommand(const std::string& name);

  /// What keeps the proc from running.
  [[nodiscard]] std::optional<Problem> first_problem() const;
  [[nodiscard]] std::string tcl_command() const;
  /// As the user would type it where the form was opened.
  [[nodiscard]] std::string shown_command() const;

 private:
  Variable& variable_at(std::string_view path) { return *find_variable(proc_.parameters, path); }
  [[nodiscard]] Variable with_text(const std::string& path, const std::string& text) const;
  /// The parameters as the call will have them.
  [[nodiscard]] std::vector<Variable> effective() const;
  [[nodiscard]] std::string path_of(const Variable& variable) const;

  Host& host_;
  Interface proc_;
  Origin origin_;
  HelpText help_;
  std::map<std::string, Draft> drafts_;
  mutable std::map<std::string, std::string> briefs_;
};

}  // namespace tae::tutor
