#include "system/stack.hpp"

#include <sys/auxv.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>

namespace tae::sys {

bool is_stack_low() {
  static const std::uintptr_t lowest = [] {
    constexpr rlim_t if_unlimited = rlim_t{256} << 20;
    rlimit size{};
    ::getrlimit(RLIMIT_STACK, &size);
    // The kernel puts the program's name at the very top.
    return ::getauxval(AT_EXECFN) - std::min(size.rlim_cur, if_unlimited) / 4 * 3;
  }();
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < lowest;
}

}  // namespace tae::sys
