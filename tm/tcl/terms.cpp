#include "tm/tcl/terms.hpp"

#include <charconv>

#include "tm/tcl/line_template.hpp"

namespace tae::term {
namespace {

const std::string* string_of(const Text::Piece& piece, TclFrame& frame) {
  if (piece.kind == Text::Piece::Kind::constant) return &piece.constant;
  if (piece.index) return element_of<std::string>(frame, piece.slot, *piece.index);
  const auto* const string = value_in(frame, piece.slot).single<std::string>();
  const bool is_harmful = string != nullptr && piece.kind == Text::Piece::Kind::hole &&
                          !LineTemplate::fits(*string, LineTemplate::Fit::inside_quotes);
  return is_harmful ? nullptr : string;
}

}  // namespace

std::string_view Text::operator()(TclFrame& frame, Buffer& buffer) const {
  char* end = buffer.data();
  for (const Piece& piece : pieces) {
    if (piece.kind == Piece::Kind::function) {
      end = piece.write(frame, end, buffer.end());
      if (end == nullptr) return {};
      continue;
    }
    if (const std::string* const string = string_of(piece, frame)) {
      if (pieces.size() == 1 && piece.kind != Piece::Kind::hole) return *string;
      if (std::ssize(*string) > buffer.end() - end) return {};
      end = std::ranges::copy(*string, end).out;
      continue;
    }
    const auto* const integer = piece.kind == Piece::Kind::hole
                                    ? value_in(frame, piece.slot).single<std::int32_t>()
                                    : nullptr;
    if (integer == nullptr) return {};
    const auto [after, fault] = std::to_chars(end, buffer.end(), *integer);
    if (fault != std::errc{}) return {};
    end = after;
  }
  return {buffer.data(), end};
}

}  // namespace tae::term
