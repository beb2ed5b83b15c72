#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tae {

/// The part after the last slash.
std::string_view base_name(std::string_view path);
/// Puts `./` before a path that names no folder.
std::string with_folder(const std::string& path);
/// Replaces the file in one step. Throws TAE-OPNWRT.
void write_text_file(const std::string& path, std::string_view text);
/// The base name without its type.
std::string_view file_stem(std::string_view path);
/// Up to and including the last slash; empty if there is none.
std::string_view folder_of(std::string_view path);
/// `path`, with `type` (such as ".par") added if it has none.
std::string with_default_type(std::string path, std::string_view type);

/// What ENABLE-PDF_LOWER and ENABLE-FORCE_LOWER ask for.
enum class Lowering : std::uint8_t { none, name, path };

/// Turns a file name that a user wrote into paths.
class FileNames {
 public:
  [[nodiscard]] Lowering lowering() const { return lowering_; }
  void set_lowering(Lowering lowering) { lowering_ = lowering; }

  /// The paths to try for an expanded name: as written, then in lower case.
  [[nodiscard]] std::vector<std::string> spellings(const std::string& path) const;
  /// Expands `$VAR` and `~`, adds the type, and returns the first spelling that exists, or else the
  /// one as written.
  [[nodiscard]] std::string to_read(std::string_view name, std::string_view type) const;
  /// Expands, adds the type, and lowers the last part if that was asked for.
  [[nodiscard]] std::string to_write(std::string_view name, std::string_view type) const;

 private:
  Lowering lowering_ = Lowering::none;
};

/// The paths that start with `start`; those of folders end in `/`.
std::vector<std::string> complete_path(std::string_view start);

}  // namespace tae
