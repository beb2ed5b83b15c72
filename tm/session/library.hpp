#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "globals/host.hpp"
#include "tm/session/file_names.hpp"
#include "tm/session/global_table.hpp"

namespace tae {

class Script;

/// Finds procs by the search order, and keeps them compiled.
class Library {
 public:
  /// `extra` folders come between `$APLIB` and `$SYSLIB`; `stock` comes last.
  Library(GlobalTable& globals, const FileNames& names, std::vector<std::string> extra,
          std::string stock);

  /// The proc that a command names, as `name`, `folder/name` or `name.type`; null if none.
  /// It lives until `stamp` changes.
  Script* find(const std::string& name);
  /// As `find`, but also tries other letter case, and throws TAE-NOPROC with the likely cause.
  Script& require(const std::string& name);
  /// The path of any other file in the libraries, such as a menu; empty if there is none.
  [[nodiscard]] std::string find_file(const std::string& name, std::string_view type) const;

  using Entry = LibraryEntry;
  /// The files of a type that a bare name would find, by name. Reads only the folders.
  [[nodiscard]] std::vector<Entry> list(std::string_view type = ".pdf") const;

  /// Says that files may have changed: a process has run, or the user has had time to edit.
  void distrust() { ++distrusts_; }
  /// Changes whenever a name might lead to something else.
  [[nodiscard]] std::uint64_t stamp() const { return distrusts_ + globals_.library_revision(); }

  [[nodiscard]] const std::vector<std::string>& extra_folders() const { return extra_; }
  [[nodiscard]] const std::string& stock_folder() const { return stock_; }

 private:
  struct Folder {
    std::string prefix;  // Empty, or ends in a slash.
    bool compiled = false;
  };

  [[nodiscard]] std::vector<Folder> folders() const;
  [[nodiscard]] std::vector<std::string> candidates(const std::string& name,
                                                    std::string_view type) const;
  Script* load(const std::string& path);
  [[noreturn]] void explain_absence(const std::string& name) const;

  GlobalTable& globals_;
  const FileNames& names_;
  std::vector<std::string> extra_;
  std::string stock_;
  std::uint64_t distrusts_ = 1;
  std::uint64_t found_stamp_ = 0;
  std::unordered_map<std::string, std::shared_ptr<Script>> found_;   // By name; null for none.
  std::unordered_map<std::string, std::shared_ptr<Script>> loaded_;  // By path.
};

/// Whether the original had a command of that name on VMS alone.
bool is_vms_command(std::string_view name);

/// The first line of a file that COMPILE wrote; the source follows it.
inline constexpr std::string_view compiled_signature = "!tae compiled proc, format 1\n";

}  // namespace tae
