#pragma once

#include <deque>
#include <vector>

#include "languages/spp/reading/includes.hpp"

namespace tae::spp {

/// Moves the macros that are defined within a procedure ahead of it, since under `xc` they hold for
/// all of it.
class HoistingReader {
 public:
  explicit HoistingReader(IncludingReader& reader) : reader_(reader) {}

  Token next();

 private:
  std::vector<Token> read_line();
  void read_ahead();

  IncludingReader& reader_;
  std::deque<Token> ready_;
};

}  // namespace tae::spp
