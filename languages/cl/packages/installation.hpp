#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "languages/cl/packages/dictionary.hpp"

namespace tae::cl {

/// `~/.iraf/`.
std::string personal_folder();
/// Gives an environment what the CL needs, and what the installed IRAF sets, if there is one.
/// Returns whether there is.
bool set_up_environment(Environment& environment);
/// Takes the `set` and `reset` lines of a file such as `zzsetenv.def`.
void read_settings(Environment& environment, const std::string& file, int depth = 0);

/// IRAF's script for this starts three shells, and would take most of our start-up.
inline constexpr std::string_view external_packages_script = "hlib$extpkg.cl";
void declare_external_packages(Dictionary& dictionary);

/// The tasks of the installed IRAF, found by reading the `task` lines of its packages.
class Catalogue {
 public:
  struct Entry {
    Task* task = nullptr;
    std::vector<std::string> packages;  ///< What must be loaded for it, in order.
    std::string file;                   ///< The one that declares its parameters, or its script.
  };

  Catalogue();

  /// By exact name. A task of the core packages comes before any other of its name.
  [[nodiscard]] std::optional<Entry> find(std::string_view name,
                                          std::string_view preferred_package = {}) const;
  [[nodiscard]] std::optional<Entry> find_by_file(const std::string& file) const;
  [[nodiscard]] std::vector<std::string> names() const;
  Environment& environment() { return dictionary_.environment(); }
  /// Holds the tasks that are in no package of IRAF's.
  Package& root() { return *root_; }

 private:
  void read_package(const std::string& script, std::vector<std::string> packages, Task* owner);
  [[nodiscard]] std::optional<Entry> with_file(Entry entry) const;

  mutable Dictionary dictionary_;
  Package* root_ = nullptr;
  std::vector<Entry> entries_;
};

}  // namespace tae::cl
