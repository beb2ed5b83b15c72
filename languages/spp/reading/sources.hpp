#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "languages/spp/unit.hpp"

namespace tae::spp {

/// A file that has been read. It stays where it is, because tokens point into it.
struct SourceFile {
  SourceFile(std::string its_name, std::string its_text)
      : name(std::move(its_name)), text(std::move(its_text)) {}
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  std::string name;
  std::string text;
  syntax::LineMap lines{text};
};

struct Origin {
  const SourceFile* file = nullptr;
  std::size_t offset = 0;

  [[nodiscard]] Place place() const;
  [[nodiscard]] Diagnostic fault(std::string key, std::string text) const;
};

/// Stands in expanded text for something whose fault has been reported.
inline constexpr std::string_view reported_mark = "\x01";

/// The text that the grammar reads, and where each piece of it was written.
class Expansion {
 public:
  const SourceFile& add_file(std::string name, std::string text) {
    return files_.emplace_back(std::move(name), std::move(text));
  }
  void append(std::string_view piece, Origin origin);

  [[nodiscard]] std::string_view text() const { return text_; }
  /// At least one piece must have been appended.
  [[nodiscard]] Origin origin_of(std::size_t offset) const;

 private:
  struct Piece {
    std::size_t start;
    Origin origin;
  };

  std::deque<SourceFile> files_;
  std::string text_;
  std::vector<Piece> pieces_;
};

}  // namespace tae::spp
