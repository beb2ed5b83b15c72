#pragma once

#include "languages/spp/reading/includes.hpp"

namespace tae::spp {

/// Appends all that `reader` gives to `expansion`, with its macros defined and replaced.
void expand_macros(IncludingReader& reader, Expansion& expansion, std::vector<Diagnostic>& faults);

}  // namespace tae::spp
