#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tae::spp {

/// A mixed expression has the later of its two types. `long` and `pointer` are `integer`.
enum class Type : std::uint8_t {
  none,  ///< The result of a subroutine.
  boolean,
  character,
  short_integer,
  integer,
  real,
  double_real,
  complex,
  procedure,  ///< Given as an argument.
  any,        ///< Such as the buffer of `write`.
};

struct Signature {
  struct Parameter {
    Type type = Type::any;
    bool is_array = false;
  };

  Type result = Type::none;
  std::vector<Parameter> parameters;
};

/// A procedure of our runtime, by its name in lower case. Null if there is none.
const Signature* library_procedure(std::string_view name);
std::vector<std::string> library_names();

}  // namespace tae::spp
