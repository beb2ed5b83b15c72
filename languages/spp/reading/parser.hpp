#pragma once

#include <string_view>
#include <vector>

#include "globals/error.hpp"
#include "languages/spp/syntax.hpp"

namespace tae::spp {

/// The tasks and procedures of an expanded text. Each fault carries its offset in that text.
std::vector<Syntax> parse_parts(std::string_view text, std::vector<Error>& faults);

/// Why the statement that starts at `start` makes no sense from `offset` on.
Error explain_syntax(std::string_view text, std::size_t start, std::size_t offset,
                     std::string_view expected);

}  // namespace tae::spp
