#include "languages/spp/reading/sources.hpp"

#include <algorithm>
#include <iterator>

namespace tae::spp {

Place Origin::place() const {
  const syntax::Position position = file->lines.at(offset);
  return {file->name, position.line, position.column};
}

Diagnostic Origin::fault(std::string key, std::string text) const {
  Diagnostic found = file->lines.locate({std::move(key), std::move(text), offset});
  found.file = file->name;
  return found;
}

void Expansion::append(std::string_view piece, Origin origin) {
  pieces_.push_back({text_.size(), origin});
  text_ += piece;
}

Origin Expansion::origin_of(std::size_t offset) const {
  return std::prev(std::ranges::upper_bound(pieces_, offset, {}, &Piece::start))->origin;
}

}  // namespace tae::spp
