#include "tutor/screen/character_decoder.hpp"

#include <algorithm>
#include <cwchar>

namespace tae::tutor {

std::optional<wchar_t> CharacterDecoder::next() {
  constexpr auto invalid = static_cast<std::size_t>(-1);
  constexpr auto unfinished = static_cast<std::size_t>(-2);
  if (bytes_.empty()) return std::nullopt;
  wchar_t character = 0;
  std::mbstate_t state{};
  const bool stands_alone = is_8_bit_ && static_cast<unsigned char>(bytes_.front()) > 0x7f;
  const std::size_t used =
      stands_alone ? invalid : std::mbrtowc(&character, bytes_.data(), bytes_.size(), &state);
  if (used == unfinished) return std::nullopt;
  if (used == invalid) character = stand_in_for(bytes_.front());
  bytes_.erase(0, used == invalid ? 1 : std::max<std::size_t>(used, 1));
  return character;
}

}  // namespace tae::tutor
