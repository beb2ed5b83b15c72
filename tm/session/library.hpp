#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "globals/interface.hpp"
#include "tm/session/assembly.hpp"
#include "tm/session/file_names.hpp"
#include "tm/session/global_table.hpp"

namespace tae {

class Session;

/// Finds procs by the search order, and keeps them compiled.
class Library {
 public:
  /// `extra` folders come between `$APLIB` and `$SYSLIB`; `stock` comes last.
  Library(Session& session, std::vector<std::string> extra, std::string stock);

  /// The proc that a command names, as `name`, `folder/name` or `name.type`; null if none.
  /// It lives until `stamp` changes.
  /// Procs of the other languages come after all PDFs, and the installed IRAF's tasks last.
  ProcFile* find(const std::string& name);
  /// The same among PDFs alone.
  ProcFile* find_pdf(const std::string& name);
  /// Whether a library has a proc of that name, of any kind.
  bool has_proc(const std::string& name);
  /// As `find`, but also tries other letter case, and throws TAE-NOPROC with the likely cause.
  ProcFile& require(const std::string& name);
  /// The path of any other file in the libraries, such as a menu; empty if there is none.
  [[nodiscard]] std::string find_file(const std::string& name, std::string_view type) const;

  /// The decoded text of a file, or of what `offer_text` has named.
  [[nodiscard]] std::string read_text(const std::string& path, const char* key);
  /// Gives a name for `read_text` to a text that is made when it is wanted, as a task's help is.
  std::string offer_text(const std::string& subject, std::function<std::string()> make);

  /// The name for `read_text` of the `help_text` of the proc in that file.
  static std::string help_of(const std::string& path);

  using Entry = LibraryEntry;
  /// The files of a type that a bare name would find, by name. Reads only the folders. Those of
  /// type ".pdf" include the scripts of the other languages.
  [[nodiscard]] std::vector<Entry> list(std::string_view type = ".pdf") const;

  /// Whether the file holds a proc, as far as can be told without reading it.
  [[nodiscard]] bool is_proc_file(const std::string& path) const;
  /// The names of the procs outside the libraries.
  [[nodiscard]] std::vector<std::string> installed() const;

  /// The original knows no IRAF, and a task must not stand in for a missing proc of VICAR.
  void ignore_installed_tasks() { finds_installed_tasks_ = false; }

  /// Says that files may have changed: a process has run, or the user has had time to edit.
  void distrust() { ++distrusts_; }
  /// Changes whenever a name might lead to something else.
  [[nodiscard]] std::uint64_t stamp() const { return distrusts_ + globals_.library_revision(); }

  [[nodiscard]] const std::vector<std::string>& extra_folders() const { return extra_; }
  /// Those that a new monitor would not search by itself.
  [[nodiscard]] std::vector<std::string> added_folders() const;
  [[nodiscard]] const std::string& stock_folder() const { return stock_; }

 private:
  struct Folder {
    std::string prefix;  // Empty, or ends in a slash.
    bool compiled = false;
  };

  [[nodiscard]] std::vector<Folder> folders() const;
  [[nodiscard]] std::vector<std::string> candidates(const std::string& name,
                                                    std::string_view type) const;
  /// Null if it has none of their suffixes.
  [[nodiscard]] const ProcFileType* type_of(std::string_view path) const;
  [[nodiscard]] bool is_foreign(std::string_view path) const;
  ProcFile* load(const std::string& path);
  ProcFile* find_foreign(const std::string& name, bool or_installed);
  [[noreturn]] void explain_absence(const std::string& name) const;

  Session& session_;
  std::span<const ProcFileType> types_;
  GlobalTable& globals_;
  const FileNames& names_;
  std::vector<std::string> extra_;
  std::string stock_;

  std::unordered_map<std::string, std::function<std::string()>> offered_;
  bool finds_installed_tasks_ = true;
  std::uint64_t distrusts_ = 1;
  std::uint64_t found_stamp_ = 0;
  std::unordered_map<std::string, std::shared_ptr<ProcFile>> found_;   // By name; null for none.
  std::unordered_map<std::string, std::shared_ptr<ProcFile>> loaded_;  // By path.
  std::vector<std::shared_ptr<ProcFile>> replaced_;  // While their procs still run.
};

/// Whether the original had a command of that name on VMS alone.
bool is_vms_command(std::string_view name);

/// The first line of a file that COMPILE wrote; the source follows it.
inline constexpr std::string_view compiled_signature = "!tae compiled proc, format 1\n";

}  // namespace tae
