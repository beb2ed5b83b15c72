#pragma once

#include <cwchar>
#include <optional>

namespace tae::tutor {

/// Makes characters of the bytes that a terminal sends, however slowly they come.
class CharacterDecoder {
 public:
  /// The character that this byte completes. Bytes that the locale does not allow are dropped.
  std::optional<wchar_t> add(char byte);

 private:
  std::mbstate_t state_{};
};

}  // namespace tae::tutor
