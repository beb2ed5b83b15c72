#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "languages/cl/packages/dictionary.hpp"
#include "languages/cl/syntax/syntax.hpp"
#include "system/file.hpp"

namespace tae::cl {

struct ScriptFile {
  std::string text;
  std::shared_ptr<const Script> script;
};

/// A task's parameters between its runs.
struct StoredSet {
  ParameterSet parameters;
  std::string defaults_text;  ///< Of the file that declares them.
  std::string learned_path;
  std::optional<sys::FileStamp> learned_stamp;
  bool is_unsaved = false;
};

/// Reads tasks' scripts and parameter files, and keeps learned values in `uparm`.
class TaskFiles {
 public:
  explicit TaskFiles(const Environment& environment) : environment_(environment) {}

  std::shared_ptr<const Script> script_of(Task& task);
  /// Null if it has none.
  ParameterSet* parameters_of(Task& task);
  /// The host's name for the file that declares its parameters.
  [[nodiscard]] std::string defaults_path(const Task& task) const;

  /// Says that `parameters_of(task)` have changed. `save` writes all such, by rename.
  void note_change(Task& task);
  void save();
  void unlearn(Task& task);
  /// Says that files may have changed.
  void distrust() { ++distrusts_; }

 private:
  void refresh(Task& task);
  void read_script(Task& task);
  void read_parameters(Task& task);
  [[nodiscard]] std::string learned_path(const Task& task) const;

  const Environment& environment_;
  std::map<std::string, ScriptFile> scripts_;
  std::map<std::string, StoredSet> sets_;
  std::vector<StoredSet*> unsaved_;
  std::uint64_t distrusts_ = 1;
};

/// Decoded. Throws with the file's name.
std::string read_source(const std::string& path);
/// Throws with the file's name and the line.
ParameterSet read_par_text(const std::string& path, std::string_view text);

}  // namespace tae::cl
