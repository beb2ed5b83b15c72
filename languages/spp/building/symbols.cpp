#include "languages/spp/building/symbols.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::spp {
namespace {

/// The symbols that the linker quotes after a phrase.
Words symbols_after(const std::string& words, std::string_view phrase) {
  std::set<std::string> names;
  for (std::size_t at = 0; (at = words.find(phrase, at)) != std::string::npos;) {
    at += phrase.size() + 1;
    if (at > words.size()) break;
    names.insert(words.substr(at, words.find('\'', at) - at));
  }
  return {names.begin(), names.end()};
}

/// With procedures under their own names.
std::string listing_of_symbols(Words symbols) {
  for (std::string& name : symbols) {
    if (name.ends_with('_')) name.pop_back();
    if (name == "main" || name == "sysruk") name += " (a task statement)";
  }
  return listing(symbols);
}

}  // namespace

void ForeignSymbols::add_listing(const std::string& listing) {
  for (const std::string& line : split(listing, '\n')) {
    const Words fields = split(line, ' ');
    if (fields.size() < 2 || fields[1].size() != 1) continue;
    const std::string name = fields[0].substr(0, fields[0].find('@'));
    if (std::string_view("Uvw").find(fields[1]) == std::string_view::npos) {
      defined.insert(name);
    } else if (name.starts_with("_gfortran_")) {
      needs_fortran_library = true;
    }
  }
}

void ForeignSymbols::add_objects(Workshop& workshop, const Words& paths) {
  if (paths.empty()) return;
  Words arguments{"-P", "-g"};
  arguments.insert(arguments.end(), paths.begin(), paths.end());
  const auto [succeeded, words] = workshop.run(symbol_lister, arguments);
  if (!succeeded) {
    Words complaints = split(words, '\n');
    std::erase_if(complaints, [](const auto& line) { return line.find(": ") == line.npos; });
    throw Error("SPP-LINK", "an object cannot be read: " + join(complaints, "; "));
  }
  add_listing(words);
}

void ForeignSymbols::add_library(Workshop& workshop, const std::string& name) {
  for (const std::string_view type : {"so", "a"}) {
    const std::string path(trim(
        workshop.run(c_compiler, {fmt::format("-print-file-name=lib{}.{}", name, type)}).words));
    if (path.find('/') == std::string::npos || !sys::stamp_of(path)) continue;
    // Some, such as libm.so, are scripts for the linker, and list nothing.
    add_listing(workshop.run(symbol_lister, {"-P", type == "so" ? "-D" : "-g", path}).words);
    return;
  }
  throw Error(
      "SPP-LINK",
      fmt::format("there is no lib{0}.so or lib{0}.a; add its folder to $LIBRARY_PATH", name));
}

Words missing_symbols(const std::string& words) {
  return symbols_after(words, "undefined reference to ");
}

std::string explain_link_failure(const std::string& words) {
  Words causes;
  if (const Words missing = missing_symbols(words); !missing.empty())
    causes.push_back("neither the files given nor the runtime define " +
                     listing_of_symbols(missing));
  if (const Words twice = symbols_after(words, "multiple definition of "); !twice.empty())
    causes.push_back("more than one file defines " + listing_of_symbols(twice));
  return causes.empty() ? "the linker failed:\n" + std::string(trim(words)) : join(causes, "; ");
}

}  // namespace tae::spp
