#include "languages/common/source_file.hpp"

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
    throw Error(key, std::string("cannot read ") + fault.what());
  }
}

}  // namespace tae
