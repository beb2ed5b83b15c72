#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "globals/diagnostic.hpp"
#include "languages/spp/installed_iraf.hpp"

namespace tae::spp {

struct Options {
  std::vector<std::string> include_folders;
  bool checks_bounds = false;
  /// A call that does not fit its procedure is only a warning.
  bool is_permissive = false;
  /// The IRAF whose include files and libraries take the place of ours.
  std::optional<InstalledIraf> iraf;
  /// Whether something else that will be linked defines this symbol, such as `fit_`. If this is
  /// empty, nothing is linked yet, and any procedure may exist.
  std::function<bool(const std::string& symbol)> is_defined_elsewhere;
};

struct Translation {
  std::vector<Diagnostic> faults;  ///< By file and line.
  /// The C for each source, if no fault is an error. It includes no header, and needs `c_flags`.
  std::vector<std::string> c_files;
  std::vector<std::string>
      tasks;  ///< The C of the file that names them has `main`, or IRAF's `sysruk_`.
  /// With IRAF's libraries the linker finds what is absent. This has, by symbol, the fault to
  /// report if it does.
  std::map<std::string, Diagnostic> faults_if_absent;
};

inline constexpr const char* c_flags = "-std=gnu11 -w -fno-strict-aliasing -fwrapv -fno-math-errno";

/// Checks the files of one program against each other and the runtime, and translates them.
Translation translate(std::span<const std::string> paths, const Options& options);

}  // namespace tae::spp
