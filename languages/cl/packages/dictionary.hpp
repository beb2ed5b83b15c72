#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "globals/name_index.hpp"
#include "languages/cl/packages/environment.hpp"

namespace tae::cl {

struct Builtin;
struct Package;
struct ScriptFile;
struct StoredSet;

struct Task {
  enum class Kind : std::uint8_t { builtin, script, pset, executable, foreign };

  /// From the two sides of a `task` statement, such as `$name.pkg` and `dir$name.cl`.
  static Task declared(std::string_view logical, std::string physical);
  /// The left side of that statement again.
  [[nodiscard]] std::string logical_name() const;

  std::string name;
  Kind kind = Kind::builtin;
  std::string target;  ///< Its file as declared, or its host command.
  Package* package = nullptr;
  const Builtin* builtin = nullptr;
  bool has_parameters = false;
  bool defines_package = false;
  bool is_hidden = false;
  bool has_binary_input = false;
  bool has_binary_output = false;
  // What has been read for it; see `TaskFiles`.
  ScriptFile* script = nullptr;
  StoredSet* stored = nullptr;
  std::uint64_t checked_at = 0;
};

struct Package {
  std::string name;
  std::string bin;        ///< Where its executables are.
  Task* owner = nullptr;  ///< The task that loaded it, whose parameters are the package's.
  std::deque<Task> tasks;
  NameIndex index;  ///< Of `tasks`.

  /// Null if there is none.
  Task* find_exactly(std::string_view task);
  /// The tasks whose names start with `word`.
  std::vector<Task*> starting(std::string_view word);
  /// Null if there is none. The start of a name will do, but throws if it fits several.
  Task* find(std::string_view task);
};

/// The packages, tasks and environment in force. Definitions go in the reverse of their order.
class Dictionary {
 public:
  struct Mark {
    std::size_t definitions = 0;
    std::size_t variables = 0;
    Package* current = nullptr;
  };
  /// A package, or one of its tasks.
  struct Definition {
    Package* package = nullptr;
    Task* task = nullptr;
  };

  Environment& environment() { return environment_; }

  Package& add_package(std::string name, std::string bin, Task* owner);
  /// Into the current package, in place of any of its name.
  Task& add_task(Task task);
  Package& current() { return *current_; }
  void make_current(Package& package);
  /// The current one first, then older ones, then newer ones.
  std::vector<Package*> search_order();
  [[nodiscard]] const std::vector<Definition>& definitions() const { return definitions_; }

  /// These take abbreviations, and `package.task`. Null if there is none.
  Package* find_package(std::string_view name);
  Task* find_task(std::string_view name);
  /// Throws, with the nearest name.
  Task& task(std::string_view name);

  [[nodiscard]] Mark mark() const { return {definitions_.size(), environment_.size(), current_}; }
  void restore(const Mark& mark);
  /// Changes whenever a name might lead to another task.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

 private:
  Environment environment_;
  std::deque<Package> packages_;
  std::vector<Definition> definitions_;
  Package* current_ = nullptr;
  std::uint64_t revision_ = 1;
};

}  // namespace tae::cl
