#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/diagnostic.hpp"
#include "languages/spp/installed_iraf.hpp"
#include "languages/spp/syntax.hpp"

namespace tae::spp {

struct Place {
  std::string file;
  int line = 1;
  int column = 1;
};

/// One source file, with its includes and macros expanded.
class Unit {
 public:
  virtual ~Unit() = default;

  /// Its tasks and procedures, in order.
  [[nodiscard]] virtual const std::vector<Syntax>& parts() const = 0;
  /// Where a node was written; for the text of a macro, where that was used.
  [[nodiscard]] virtual Place place_of(const Syntax& node) const = 0;
};

/// Adds each fault of syntax to `faults`, and goes on after it. `<name>` is looked for in
/// `include_folders`, and then among the standard include files: those of `iraf`, or else ours.
std::unique_ptr<Unit> read_unit(const std::string& path,
                                std::span<const std::string> include_folders,
                                std::vector<Diagnostic>& faults,
                                const InstalledIraf* iraf = nullptr);

}  // namespace tae::spp
