#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Each of our parsers as a function of arbitrary bytes. They parse and check, and run nothing.
namespace tae::fuzz {

struct Input {
  std::string bytes;
  std::string folder;  ///< The only place that may be written to.

  /// The path of a file in the folder that now holds the bytes.
  [[nodiscard]] std::string saved_as(const std::string& name) const;
};

struct Target {
  std::string_view name;
  /// Refusing the input is no fault. Any exception that escapes is one.
  void (*read)(const Input&);
  /// Good input to start from, mostly the project's own procs and cases.
  std::vector<std::string> (*seeds)();
};

std::vector<Target> all_targets();

}  // namespace tae::fuzz
