#pragma once

#include <cstddef>

/// Bounds that turn runaway input into a message. All lie far above real use.
namespace tae::limits {

inline constexpr std::size_t file_bytes = std::size_t{64} << 20;
/// Of one string, and of one statement after substitution.
inline constexpr std::size_t text_bytes = std::size_t{16} << 20;
inline constexpr int values = 10'000'000;
inline constexpr int proc_levels = 1000;
/// Of parentheses, qualifier lists and one-line IFs.
inline constexpr int nesting = 200;
/// Of an expression's tree, in which each operator of a chain adds a level.
inline constexpr int expression_depth = 2000;

}  // namespace tae::limits
