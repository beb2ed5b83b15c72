#include "libtae/classic/fortran_unit.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace tae::classic {

/// What gfortran 8 and later compile an OPEN statement to (libgfortran.so.5). Calling that directly
/// means that neither this library nor the C programs that use it need a Fortran compiler.
struct FortranOpen {
  static constexpr std::int32_t has_iostat = 1 << 5;
  static constexpr std::int32_t has_file = 1 << 8;

  std::int32_t flags = has_iostat | has_file;
  std::int32_t unit = 0;
  const char* source_file = "libtae";
  std::int32_t source_line = 0;
  std::size_t message_length = 0;
  char* message = nullptr;
  std::int32_t* iostat = nullptr;
  std::int64_t record_length = 0;
  std::size_t file_length = 0;
  const char* file = nullptr;
  std::array<std::int64_t, 48> other_specifiers{};
};

extern "C" {
[[gnu::weak]] void _gfortran_st_open(FortranOpen*);
[[gnu::weak]] std::int32_t _gfortran_fnum_i4(std::int32_t* unit);
}

void connect_fortran_unit(int unit, int descriptor) {
  constexpr int standard_output_unit = 6;
  if (_gfortran_st_open == nullptr || _gfortran_fnum_i4 == nullptr) return;
  if (unit == standard_output_unit && descriptor == STDOUT_FILENO) return;
  // A unit on a device has no buffer, so its lines stay in order with messages. The real file then
  // takes the device's place.
  constexpr std::string_view device = "/dev/null";
  std::int32_t failed = 0;
  FortranOpen open{
      .unit = unit, .iostat = &failed, .file_length = device.size(), .file = device.data()};
  _gfortran_st_open(&open);
  if (failed == 0) ::dup3(descriptor, _gfortran_fnum_i4(&unit), O_CLOEXEC);
}

}  // namespace tae::classic
