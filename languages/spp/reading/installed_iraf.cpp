#include "languages/spp/installed_iraf.hpp"

#include <fmt/core.h>

#include <sstream>
#include <utility>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::spp {

InstalledIraf::InstalledIraf(std::string root) : root_(std::move(root)) {
  if (!root_.ends_with('/')) root_ += '/';
  for (const char* const file : {"unix/hlib/iraf.h", "bin/libmain.o", "bin/libsys.a"}) {
    if (sys::stamp_of(path_of(file))) continue;
    throw Error("SPP-NOIRAF",
                fmt::format("--iraf needs IRAF's include files and libraries, and there is no {}; "
                            "install the package iraf-dev, or set $iraf to an IRAF that has them",
                            path_of(file)));
  }
  // IRAF renames procedures with macros. Here only their symbols change, so that messages and
  // tasks keep the names that were written.
  for (const std::string& line :
       split(sys::read_file(path_of("unix/hlib/iraf.h"), limits::text_bytes), '\n')) {
    std::string keyword;
    std::string name;
    std::string meaning;
    std::istringstream(line) >> keyword >> name >> meaning;
    if (keyword == "define" && name == lower(name)) {
      renamed_[name] = meaning;
    } else {
      predefined_ += line;
    }
    predefined_ += '\n';
  }
}

std::string InstalledIraf::path_of(std::string_view file) const {
  return root_ + std::string(file);
}

std::vector<std::string> InstalledIraf::include_folders() const {
  return {path_of("unix/hlib"), path_of("lib"), path_of("noao/lib")};
}

std::vector<std::string> InstalledIraf::library_folders() const {
  return {path_of("unix/bin"), path_of("bin"), path_of("lib"), path_of("noao/bin")};
}

std::optional<std::string> InstalledIraf::library(std::string_view name) const {
  for (const std::string& folder : library_folders()) {
    if (std::string path = fmt::format("{}/lib{}.a", folder, name); sys::stamp_of(path))
      return path;
  }
  return std::nullopt;
}

std::string InstalledIraf::short_name(std::string_view name) const {
  constexpr std::size_t longest = 6;
  std::string folded = lower(name);
  if (const auto found = renamed_.find(folded); found != renamed_.end()) return found->second;
  std::erase(folded, '_');
  if (folded.size() > longest) folded.erase(longest - 1, folded.size() - longest);
  return folded;
}

}  // namespace tae::spp
