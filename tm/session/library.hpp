#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "globals/host.hpp"
#include "tm/session/file_names.hpp"
#include "tm/session/global_table.hpp"

namespace tae {

class Languages;
class Script;

/// Finds procs by the search order, and keeps them compiled.
class Library {
 public:
  /// `extra` folders come between `$APLIB` and `$SYSLIB`; `stock` comes last.
  Library(GlobalTable& globals, const FileNames& names, std::vector<std::string> extra,
          std::string stock, std::function<Languages&()> languages);

  /// The proc that a command names, as `name`, `folder/name` or `name.type`; null if none.
  /// It lives until `stamp` changes.
  /// Procs of the other languages come after all PDFs, and the installed IRAF's tasks last.
  Script* find(const std::string& name);
  /// The same among PDFs alone.
  Script* find_pdf(const std::string& name);
  /// As `find`, but also tries other letter case, and throws TAE-NOPROC with the likely cause.
  Script& require(const std::string& name);
  /// The path of any other file in the libraries, such as a menu; empty if there is none.
  [[nodiscard]] std::string find_file(const std::string& name, std::string_view type) const;

  /// The decoded text of a file, or of what `offer_text` has named.
  [[nodiscard]] std::string read_text(const std::string& path, const char* key);
  /// Gives a name for `read_text` to a text that is made when it is wanted, as a task's help is.
  std::string offer_text(const std::string& subject, std::function<std::string()> make);

  using Entry = LibraryEntry;
  /// The files of a type that a bare name would find, by name. Reads only the folders. Those of
  /// type ".pdf" include the scripts of the other languages.
  [[nodiscard]] std::vector<Entry> list(std::string_view type = ".pdf") const;

  /// The original knows no IRAF, and a task must not stand in for a missing proc of VICAR.
  void ignore_installed_tasks() { finds_installed_tasks_ = false; }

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
  Script* find_foreign(const std::string& name);
  [[noreturn]] void explain_absence(const std::string& name) const;

  GlobalTable& globals_;
  const FileNames& names_;
  std::vector<std::string> extra_;
  std::string stock_;
  std::function<Languages&()> languages_;
  std::unordered_map<std::string, std::function<std::string()>> offered_;
  bool finds_installed_tasks_ = true;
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
