#pragma once

#include <exception>
#include <string>
#include <utility>

#include "globals/error.hpp"
#include "libtae/include/taeextproto.h"

namespace tae::classic {

/// An error with the code that a classic call returns for it.
class Fault : public Error {
 public:
  Fault(CODE code, std::string key, std::string text)
      : Error(std::move(key), std::move(text)), code_(code) {}
  [[nodiscard]] CODE code() const { return code_; }

 private:
  CODE code_;
};

/// Ends the program with the fault's message if `mode` asks for that; else gives the fault's code.
/// The mode may be P_ABORT, P_CONT or P_MODE_ bits.
CODE settle(int mode, const std::exception& fault) noexcept;

/// The body of an entry point, from which no exception may escape.
template <class Body>
CODE guarded(int mode, Body body) noexcept {
  try {
    body();
    return SUCCESS;
  } catch (const std::exception& fault) {
    return settle(mode, fault);
  }
}

}  // namespace tae::classic
