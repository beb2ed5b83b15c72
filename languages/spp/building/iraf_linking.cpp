#include "languages/spp/building/iraf_linking.hpp"

#include <filesystem>
#include <set>
#include <system_error>

#include "globals/text.hpp"
#include "languages/spp/building/symbols.hpp"

namespace tae::spp {

Words iraf_link_words(const InstalledIraf& iraf, const Words& libraries) {
  // As a group, so that the order of the user's libraries does not matter.
  Words words{iraf.path_of("bin/libmain.o"), "-Wl,--as-needed", "-Wl,--start-group"};
  for (const std::string& name : libraries)
    words.push_back(iraf.library(name).value_or("-l" + name));
  for (const char* const name :
       {"ex", "lapack", "sys", "vops", "fftpack", "os", "VOTable", "f2c"}) {
    if (const auto path = iraf.library(name)) words.push_back(*path);
  }
  words.emplace_back("-Wl,--end-group");
  for (const std::string name : {"cfitsio", "curl", "expat", "m", "pthread"})
    words.push_back(iraf.library(name).value_or("-l" + name));
  return words;
}

Words iraf_c_flags(const InstalledIraf& iraf) {
  return {"-fcommon", "-I", iraf.path_of("include")};
}

std::map<std::string, std::string> iraf_libraries_with(const Words& symbols,
                                                       const InstalledIraf& iraf,
                                                       Workshop& workshop) {
  std::set<std::string> names;
  for (const std::string& folder : iraf.library_folders()) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
      const std::string stem = entry.path().stem();
      if (entry.path().extension() == ".a" && stem.starts_with("lib")) names.insert(stem.substr(3));
    }
  }
  std::map<std::string, std::string> found;
  for (const std::string& name : names) {
    if (found.size() == symbols.size()) break;
    ForeignSymbols offered;
    if (const auto path = iraf.library(name)) offered.add_objects(workshop, {*path});
    for (const std::string& symbol : symbols) {
      if (offered.defined.contains(symbol)) found.emplace(symbol, name);
    }
  }
  return found;
}

}  // namespace tae::spp
