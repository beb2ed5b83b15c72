#include "languages/common/source_file.hpp"

#include <fmt/core.h>

#include <system_error>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/file.hpp"

namespace tae {

std::string read_source_file(const std::string& path, const char* key) {
  try {
    return decode_text(sys::read_file(path, limits::file_bytes));
  } catch (const std::system_error& fault) {
    const bool too_large = fault.code() == std::errc::file_too_large;
    throw Error(key,
                fmt::format("{} cannot be read: {}", path,
                            too_large ? fmt::format("it is over {} MB", limits::file_bytes >> 20U)
                                      : fault.code().message()));
  }
}

}  // namespace tae
