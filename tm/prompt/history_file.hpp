#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tae {

/// The lines typed in command mode, kept between sessions. Only its owner can read the file, and
/// any number of monitors may use it at once. Faults are thrown as `std::runtime_error`.
class HistoryFile {
 public:
  static constexpr std::size_t kept_lines = 2000;

  explicit HistoryFile(std::string folder, std::string name = "typed-commands")
      : folder_(std::move(folder)), name_(std::move(name)) {}

  /// The newest lines, oldest first. Drops older ones from the file, and refuses a file of
  /// another version without changing it.
  [[nodiscard]] std::vector<std::string> load() const;
  void append(std::string_view line) const;

 private:
  [[nodiscard]] std::string path() const { return folder_ + '/' + name_; }

  std::string folder_;
  std::string name_;
};

}  // namespace tae
