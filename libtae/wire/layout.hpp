#pragma once

#include <cstddef>
#include <cstdint>

/// Where things lie in a block: TAE 5.3's structures as compiled for x86-64.
/// A block is a header and a pool of 8-byte units. A pointer is the number of a unit.
namespace tae::wire::layout {

inline constexpr std::size_t unit = 8;
inline constexpr std::int64_t null_pointer = 0x4FFFB;

namespace header {
inline constexpr std::size_t type = 0;             // i32
inline constexpr std::size_t last = 4;             // u8
inline constexpr std::size_t length = 8;           // i64
inline constexpr std::size_t first_variable = 32;  // pointer
inline constexpr std::size_t pool = 88;
// The pool's first three units describe it, for programs that go on to allocate from it.
inline constexpr std::size_t next_unit = 88;   // i64
inline constexpr std::size_t free_units = 96;  // i64
inline constexpr std::size_t top_unit = 104;   // i64
inline constexpr std::size_t size = 112;
}  // namespace header

namespace record {
inline constexpr std::size_t next = 0;             // pointer
inline constexpr std::size_t name = 8;             // char[16]
inline constexpr std::size_t type = 24;            // u8: `Type` + 1
inline constexpr std::size_t variable_class = 25;  // u8: `VariableClass` + 1
inline constexpr std::size_t flags = 32;           // u8
inline constexpr std::size_t defining_pdf = 40;    // pointer, in a global only
inline constexpr std::size_t count = 56;           // i16
inline constexpr std::size_t min_count = 58;       // i16
inline constexpr std::size_t max_count = 60;       // i16
inline constexpr std::size_t max_length = 62;      // u8
inline constexpr std::size_t traits = 63;          // u8
inline constexpr std::size_t valid = 64;           // pointer
inline constexpr std::size_t values = 72;          // pointer
inline constexpr std::size_t defaults = 88;        // pointer
inline constexpr std::size_t qualifiers = 96;      // pointer
inline constexpr std::size_t size = 104;
}  // namespace record

namespace flag {
inline constexpr unsigned has_qualifier_field = 0x40;
// Of a parameter.
inline constexpr unsigned keyword = 0x01;
inline constexpr unsigned defaulted = 0x04;
inline constexpr unsigned starts_page = 0x08;
// Of a global.
inline constexpr unsigned undeletable = 0x01;
inline constexpr unsigned intrinsic = 0x02;
inline constexpr unsigned implicit = 0x04;
}  // namespace flag

namespace trait {
inline constexpr unsigned access = 0x03;  // `Access`
inline constexpr unsigned nullable = 0x04;
inline constexpr unsigned file = 0x08;
}  // namespace trait

}  // namespace tae::wire::layout
