// The XT subroutines, and the XU ones, which are the same under other names.
#include <array>

#include "libtae/classic/fault.hpp"
#include "libtae/classic/fortran_text.hpp"
#include "libtae/classic/session.hpp"

namespace tae::classic {

extern "C" {

void xtinit_(int* kind, int* lines, int* columns) { t_init(lines, columns, kind); }

void xtwrit_(const char* text, const int* control, int size) {
  guarded(P_ABORT, [&] { t_write(from_fortran(text, size).c_str(), *control); });
}

void xtread_(char* text, int* length, int* ended_by, int size) {
  std::array<char, STRINGSIZ + 1> line{};
  t_read(line.data(), ended_by);
  *length = to_fortran(line.data(), text, size);
}

void xtbell_() { t_bell(); }

void xtclr_() { t_clear(); }

void xtpos_(const int* line, const int* column) { t_pos(*line, *column); }

void xtout_(const int* line, const int* column, const char* text, int size) {
  guarded(P_ABORT, [&] { t_output(*line, *column, from_fortran(text, size).c_str()); });
}

void xtin_(const int* line, const int* column, char* text, int* length, int* ended_by, int size) {
  t_pos(*line, *column);
  xtread_(text, length, ended_by, size);
}

[[gnu::alias("xtinit_")]] decltype(xtinit_) xuinit_;
[[gnu::alias("xtwrit_")]] decltype(xtwrit_) xuwrit_;
[[gnu::alias("xtread_")]] decltype(xtread_) xuread_;
[[gnu::alias("xtbell_")]] decltype(xtbell_) xubell_;
[[gnu::alias("xtclr_")]] decltype(xtclr_) xuclr_;
[[gnu::alias("xtpos_")]] decltype(xtpos_) xupos_;
[[gnu::alias("xtout_")]] decltype(xtout_) xuout_;
[[gnu::alias("xtin_")]] decltype(xtin_) xuin_;

void xugett_(char* name, int size) { to_fortran(terminal_path, name, size); }
}

}  // namespace tae::classic
