#pragma once

#include <optional>
#include <string>

#include "tutor/screen/locale.hpp"

namespace tae::tutor {

/// Makes characters of the bytes that a terminal sends, however slowly they come. A byte that is no
/// part of one gets a stand-in.
class CharacterDecoder {
 public:
  void add(char byte) { bytes_ += byte; }
  /// Nothing until a whole one has come.
  std::optional<wchar_t> next();

 private:
  std::string bytes_;
  bool is_8_bit_ = has_8_bit_terminal();
};

}  // namespace tae::tutor
