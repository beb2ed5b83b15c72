#pragma once

#include <span>

#include "tm/check/step.hpp"

namespace tae::check {

/// Finds unmatched blocks, missing labels and lines that can never run.
void check_flow(std::span<const Step> body, Report& report);

}  // namespace tae::check
