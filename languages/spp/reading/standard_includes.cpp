#include <array>

#include "languages/spp/reading/includes.hpp"

namespace tae::spp {
namespace {

struct StandardInclude {
  std::string_view name;
  std::string_view text;
};

constexpr auto standard_includes = std::to_array<StandardInclude>({
    {
        "chars.h",
#include "chars.h.inc"
    },
    {
        "clset.h",
#include "clset.h.inc"
    },
    {
        "ctotok.h",
#include "ctotok.h.inc"
    },
    {
        "ctype.h",
#include "ctype.h.inc"
    },
    {
        "error.h",
#include "error.h.inc"
    },
    {
        "finfo.h",
#include "finfo.h.inc"
    },
    {
        "fset.h",
#include "fset.h.inc"
    },
    {
        "lexnum.h",
#include "lexnum.h.inc"
    },
    {
        "mach.h",
#include "mach.h.inc"
    },
    {
        "math.h",
#include "math.h.inc"
    },
    {
        "pattern.h",
#include "pattern.h.inc"
    },
    {
        "predefined.h",
#include "predefined.h.inc"
    },
    {
        "printf.h",
#include "printf.h.inc"
    },
    {
        "syserr.h",
#include "syserr.h.inc"
    },
    {
        "time.h",
#include "time.h.inc"
    },
    {
        "xwhen.h",
#include "xwhen.h.inc"
    },
});

}  // namespace

std::optional<std::string_view> standard_include(std::string_view name) {
  for (const StandardInclude& file : standard_includes) {
    if (file.name == name) return file.text;
  }
  return std::nullopt;
}

std::vector<std::string> standard_include_names() {
  std::vector<std::string> names;
  for (const StandardInclude& file : standard_includes) {
    if (file.name != "predefined.h") names.emplace_back(file.name);
  }
  return names;
}

}  // namespace tae::spp
