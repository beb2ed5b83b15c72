#pragma once

#include <bit>
#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>

/// Numbers in byte strings. The caller checks bounds.
namespace tae::wire {

static_assert(std::endian::native == std::endian::little,
              "blocks and save files are little-endian");

template <class Number>
Number load(std::string_view bytes, std::size_t offset) {
  Number number{};
  std::memcpy(&number, bytes.data() + offset, sizeof number);
  return number;
}

template <class Number>
void store(std::string& bytes, std::size_t offset, Number number) {
  std::memcpy(bytes.data() + offset, &number, sizeof number);
}

template <class Number>
void append(std::string& bytes, Number number) {
  bytes.resize(bytes.size() + sizeof number);
  store(bytes, bytes.size() - sizeof number, number);
}

}  // namespace tae::wire
