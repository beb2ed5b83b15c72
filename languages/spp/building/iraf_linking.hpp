#pragma once

#include <map>
#include <string>

#include "languages/spp/building/workshop.hpp"
#include "languages/spp/installed_iraf.hpp"

namespace tae::spp {

/// What follows a program's own objects when it is linked: IRAF's main, the libraries named with
/// `-l`, and those that every IRAF program has.
Words iraf_link_words(const InstalledIraf& iraf, const Words& libraries);

/// The flags with which IRAF compiles C, including the C that its f2c writes.
Words iraf_c_flags(const InstalledIraf& iraf);

/// For each of these symbols that a library of IRAF's defines, the name to give `-l`.
std::map<std::string, std::string> iraf_libraries_with(const Words& symbols,
                                                       const InstalledIraf& iraf,
                                                       Workshop& workshop);

}  // namespace tae::spp
