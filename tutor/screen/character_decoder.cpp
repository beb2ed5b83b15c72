#include "tutor/screen/character_decoder.hpp"

namespace tae::tutor {

std::optional<wchar_t> CharacterDecoder::add(char byte) {
  constexpr auto invalid = static_cast<std::size_t>(-1);
  const bool is_first = std::mbsinit(&state_) != 0;
  wchar_t character = 0;
  const std::size_t used = std::mbrtowc(&character, &byte, 1, &state_);
  if (used <= 1) return character;
  if (used != invalid) return std::nullopt;
  state_ = {};
  // A byte that does not continue a character may start the next.
  return is_first ? std::nullopt : add(byte);
}

}  // namespace tae::tutor
