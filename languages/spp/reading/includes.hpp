#pragma once

#include <optional>
#include <span>

#include "languages/spp/reading/lexer.hpp"

namespace tae::spp {

/// The text of one of our own include files.
std::optional<std::string_view> standard_include(std::string_view name);
std::vector<std::string> standard_include_names();

/// The tokens of the predefined constants, and then of a file with all that it includes.
class IncludingReader {
 public:
  IncludingReader(const SourceFile& file, std::span<const std::string> folders,
                  const InstalledIraf* iraf, Expansion& expansion, std::vector<Diagnostic>& faults);

  Token next();

 private:
  void include(const Token& directive);
  const SourceFile& load(const Token& directive);
  const SourceFile& load_file(const std::string& path);

  std::vector<std::string> folders_;
  const InstalledIraf* iraf_;
  Expansion& expansion_;
  std::vector<Diagnostic>& faults_;
  std::vector<Lexer> open_;
  int included_files_ = 0;
  std::size_t included_bytes_ = 0;
};

}  // namespace tae::spp
