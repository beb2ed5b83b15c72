#pragma once

#include <string>

#include "tutor/host.hpp"

namespace tae {

/// The program behind `tae view`.
std::string viewer_program();

/// An image's picture, or the start of a text. Empty for anything else.
Preview preview_of(const std::string& path);

}  // namespace tae
