#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "globals/diagnostic.hpp"
#include "globals/error.hpp"
#include "languages/common/foreign_proc.hpp"

namespace tae::cl {

class Catalogue;
class PlotTerminal;
struct Machine;

/// The CL of one session. It starts when it is first needed. Faults are thrown as Error.
class Interpreter {
 public:
  /// One key from the user, without Enter, or one byte of standard input; nothing at its end.
  using KeySource = std::function<std::optional<char>()>;

  Interpreter(LanguageHost& host, KeySource read_key, PlotTerminal* plots);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  /// Returns the status that `logout` gives, or 0.
  int run_file(const std::string& path);

  struct Dialogue {
    /// Nothing at the end of input. Throws an Error after Ctrl-C.
    std::function<std::optional<std::string>(const std::string& prompt)> read;
    std::function<void(const Error&)> report;
    bool trusts_folder = false;  ///< Whether its login files may run.
    bool has_terminal = false;
  };
  /// Runs typed commands until `logout` or the end of input, and returns the status.
  int converse(const Dialogue& dialogue);
  /// What could follow in a typed line: tasks, or with `task` its parameters as `name=`.
  std::vector<std::string> words_after(const std::string& task);

  /// The proc in a script, or in a parameter file whose program is beside it or part of IRAF.
  /// Null if the file is neither.
  std::unique_ptr<ForeignProc> open(const std::string& path);
  /// The file that `open` takes for the installed task of that name; empty if there is none.
  std::string locate(const std::string& name);
  std::vector<std::string> installed_tasks();

 private:
  class Proc;

  Catalogue& catalogue();
  int run_outermost(const std::function<void(Machine&)>& work);

  LanguageHost& host_;
  KeySource read_key_;
  PlotTerminal* plots_;
  std::unique_ptr<Catalogue> catalogue_;
  std::unique_ptr<Machine> machine_;
};

/// The program of a parameter file; empty if there is none.
std::string executable_beside(const std::string& parameter_path);

/// The faults of a script or parameter file, found without running it.
std::vector<Diagnostic> check_script(const std::string& path, const std::string& text);
std::vector<Diagnostic> check_par_file(const std::string& text);

}  // namespace tae::cl
