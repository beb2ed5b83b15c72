// The string calls. They are weak because old programs often have their own of the same names.
#include <cstring>

#include "globals/text.hpp"
#include "libtae/include/taeextproto.h"

extern "C" {

[[gnu::weak]] BOOL s_equal(const TEXT* a, const TEXT* b) {
  return tae::equal_folded(a, b) ? TRUE : FALSE;
}

[[gnu::weak]] COUNT s_length(const TEXT* text) { return static_cast<COUNT>(std::strlen(text)); }

[[gnu::weak]] COUNT s_copy(const TEXT* from, TEXT* to) {
  const std::size_t length = std::strlen(from);
  std::memmove(to, from, length + 1);
  return static_cast<COUNT>(length);
}

[[gnu::weak]] COUNT s_append(const TEXT* from, TEXT* to) {
  const COUNT length = s_length(to);
  return length + s_copy(from, to + length);
}
}
