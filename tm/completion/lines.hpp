#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "globals/interface.hpp"

namespace tae {

/// What completion may ask about. No answer may run a proc's body.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;

  /// Defined commands, intrinsic commands and the procs of the libraries.
  virtual std::vector<std::string> command_names() = 0;
  virtual std::vector<std::string> variable_names() = 0;
  virtual bool is_proc_file(const std::string& path) = 0;
  /// Nothing if there is no such command, or its definition is faulty.
  virtual std::optional<Interface> interface_of(const std::string& command,
                                                const std::string& subcommand) = 0;
};

struct Candidate {
  std::string text;   ///< Replaces the word, with whatever must follow: a blank, `=` or `/`.
  std::string label;  ///< For a list of choices.
};

struct Completions {
  std::size_t start = 0;              ///< Where the word that they replace begins.
  std::vector<Candidate> candidates;  ///< Sorted.

  /// What all candidates start with.
  [[nodiscard]] std::string common_text() const;
};

/// Completes the last word of an unfinished TCL command.
Completions complete_line(std::string_view line, Vocabulary& vocabulary);

/// The same for a line of the CL. `words_after` gives tasks, or for a task its parameters as
/// `name=`.
Completions complete_cl_line(
    std::string_view line,
    const std::function<std::vector<std::string>(const std::string& task)>& words_after);

}  // namespace tae
