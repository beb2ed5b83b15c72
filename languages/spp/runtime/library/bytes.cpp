// Arrays of any type, taken as bytes. An offset counts from 1, and the arrays may overlap.

#include <cstring>

#include "languages/spp/runtime/procedure.hpp"

namespace tae::spp::runtime {
namespace {

/// Copies, and reverses each whole group of bytes.
void move_bytes(const char* from, char* to, Int count, Int group) {
  if (count <= 0) return;
  std::memmove(to, from, count);
  for (; group > 1 && count >= group; count -= group, to += group) std::reverse(to, to + group);
}

}  // namespace

#define SPP_BYTE_MOVE(name, group)                                                  \
  SPP_PROCEDURE(void, name, const char* a, const Int& from, char* b, const Int& to, \
                const Int& n) {                                                     \
    move_bytes(a + from - 1, b + to - 1, n, group);                                 \
  }
SPP_BYTE_MOVE(bytmov, 1)
SPP_BYTE_MOVE(bswap2, 2)
SPP_BYTE_MOVE(bswap4, 4)
SPP_BYTE_MOVE(bswap8, 8)

SPP_PROCEDURE(void, chrpak, const Char* a, const Int& from, char* b, const Int& to, const Int& n) {
  for (Int i = 0; i < n; ++i) b[to - 1 + i] = static_cast<char>(a[from - 1 + i]);
}

/// The bytes are signed.
SPP_PROCEDURE(void, chrupk, const std::int8_t* a, const Int& from, Char* b, const Int& to,
              const Int& n) {
  if (n > 0) std::copy_backward(a + from - 1, a + from - 1 + n, b + to - 1 + n);
}

}  // namespace tae::spp::runtime
