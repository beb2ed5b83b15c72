#pragma once

#include <array>
#include <string>
#include <string_view>

#include "languages/observing/number.hpp"
#include "languages/observing/syntax.hpp"

namespace tae::observing {

inline constexpr std::array<std::string_view, 12> month_names{
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

/// Throws OBS-CONSTANT with the reason if it is no valid number, angle, time or date.
Number number_in(const Syntax& constant);
/// A constant that must be an int from `least` to `most`; `what` names it in the fault.
int count_in(const Syntax& constant, std::string_view what, int least, int most);
std::string text_in(const Syntax& string);

}  // namespace tae::observing
