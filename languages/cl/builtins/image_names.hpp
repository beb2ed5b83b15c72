#pragma once

#include <string_view>

#include "languages/cl/packages/environment.hpp"

namespace tae::cl {

/// Whether IRAF would find an image by a name such as `night`, `night.fits[2]` or
/// `night[SCI,1][1:9,*]`.
bool names_an_image(const Environment& environment, std::string_view name);

}  // namespace tae::cl
