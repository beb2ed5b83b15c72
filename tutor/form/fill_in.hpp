#pragma once

#include <cstdint>
#include <optional>

#include "tutor/form/form.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae::tutor {

enum class Manner : std::uint8_t { screen, noscreen };
enum class Verdict : std::uint8_t { run, leave, hold };

/// Lets the user work on the form, on a screen or line by line, until it can run or they leave.
/// `fault` is shown first. Without a terminal, a refused line is thrown.
Verdict fill_in(Form& form, Terminal& terminal, Manner manner, std::optional<Error> fault = {});

}  // namespace tae::tutor
