#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "tm/cli/command.hpp"

namespace tae::cli {

enum class FlagPlace : std::uint8_t { anywhere, before_operands, among_keywords };

/// Separates flags, the common ones included, from operands. Operands are kept exactly as given;
/// they include negative numbers and all that follows `--`. Throws UsageError.
Invocation parse_flags(std::span<const std::string> words, std::span<const Flag> flags,
                       FlagPlace place);

}  // namespace tae::cli
