#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "languages/cl/machine/execution.hpp"

namespace tae::cl {

/// One use of a builtin or foreign task. It has no frame of its own.
struct Invocation {
  struct Given {
    std::string name;
    Datum value;
  };

  Machine& machine;
  const Task& task;
  const Command& command;
  std::vector<Given> arguments;
  bool has_input = false;  ///< From `<` or a pipe.
  std::string input_name;
  Flow flow = Flow::onward;

  [[nodiscard]] std::vector<std::string> words() const;
  /// Throws if it is given fewer.
  void require(std::size_t count, std::string_view what) const;
};

struct Builtin {
  std::string_view name;
  void (*run)(Invocation&) = nullptr;
  /// How many of its first arguments name variables, and so are not evaluated.
  std::size_t variables = 0;
};

// Each of these is in the file of its name.
std::span<const Builtin> definition_builtins();
std::span<const Builtin> parameter_builtins();
std::span<const Builtin> text_builtins();
std::span<const Builtin> system_builtins();
std::span<const Builtin> job_builtins();

void run_foreign(Invocation& call);
/// The tasks of a package in columns, as `?` shows them.
void print_menu(Machine& machine, const Package& package, bool with_hidden = false);

}  // namespace tae::cl
