#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tae::spp {

/// The include files and libraries of an IRAF, which `--iraf` uses in place of our own.
class InstalledIraf {
 public:
  /// Throws, and says what to install, if `root` has no IRAF or only the part that runs tasks.
  explicit InstalledIraf(std::string root);

  [[nodiscard]] std::string path_of(std::string_view file) const;
  /// The constants that every file knows.
  [[nodiscard]] const std::string& predefined() const { return predefined_; }
  [[nodiscard]] std::vector<std::string> include_folders() const;
  [[nodiscard]] std::vector<std::string> library_folders() const;
  /// The archive that `-l name` means, if it is one of IRAF's.
  [[nodiscard]] std::optional<std::string> library(std::string_view name) const;
  /// What IRAF's compiler makes of a name: its first five characters and its last, without
  /// underscores. A few that C also has, such as `open`, become other names.
  [[nodiscard]] std::string short_name(std::string_view name) const;

 private:
  std::string root_;
  std::string predefined_;
  std::map<std::string, std::string> renamed_;
};

}  // namespace tae::spp
