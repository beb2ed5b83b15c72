#include "libtae/classic/fault.hpp"

#include <cstdio>
#include <cstdlib>

namespace tae::classic {

static_assert((P_ABORT & P_MODE_ABORT) != 0 && (P_CONT & P_MODE_ABORT) == 0);

CODE settle(int mode, const std::exception& fault) noexcept {
  if ((mode & P_MODE_ABORT) == 0) {
    const auto* const coded = dynamic_cast<const Fault*>(&fault);
    return coded != nullptr ? coded->code() : FAIL;
  }
  const auto* const keyed = dynamic_cast<const Error*>(&fault);
  const char* const key = keyed != nullptr ? keyed->key().c_str() : "TAE-PROGRAM";
  if (m_msg(fault.what(), key) == SUCCESS) z_exit(-1, key);
  std::puts(fault.what());
  std::exit(EXIT_FAILURE);
}

}  // namespace tae::classic
