// The XZ, XM, XR and XQ subroutines. Every argument comes by reference.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <climits>

#include "libtae/classic/fortran_text.hpp"
#include "libtae/classic/fortran_unit.hpp"
#include "libtae/classic/operations.hpp"
#include "system/environment.hpp"

namespace tae::classic {
namespace {

int bytes_in(const int* integers) { return std::min(*integers, INT_MAX / 4) * 4; }

/// Fortran's `xfail` is not C's FAIL.
CODE fortran_status(CODE code) { return code == FAIL ? P_FAIL : code; }

/// `with_block` for a subroutine that names a variable and has a STATUS.
template <class Body>
void with_name(PARBLK* block, const char* name, int name_size, int* status, Body body) {
  *status = fortran_status(
      with_block(block, [&](CallerBlock& view) { body(view, from_fortran(name, name_size)); }));
}

/// For a subroutine that passes one text on to a C call.
template <class Call>
void with_text(const char* text, int size, int* status, Call call) {
  guarded(P_ABORT, [&] { *status = fortran_status(call(from_fortran(text, size).c_str())); });
}

/// An array of CHARACTER, and one for the lengths of what it is given.
struct StringResults {
  char* strings;
  int size;
  int* lengths;

  void put(std::string_view name, int index, std::string_view text) const {
    lengths[index] = to_fortran(text, strings + std::ptrdiff_t{index} * size, size);
    if (std::ssize(text) <= size) return;
    throw Fault(P_OVER, "TAE-PSETOVER",
                fmt::format("{} has a string of {} bytes, but the program has room for {}", name,
                            text.size(), size));
  }
};

template <class Stored, class Wanted>
void read_numbers(PARBLK* block, const char* name, int name_size, int type, int room,
                  Wanted* values, int* count, int* status) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& variable) {
    copy_numbers<Stored>(readable(view, variable, type, room), values, count);
  });
}

template <class Stored, class Given>
void set_numbers(PARBLK* block, const char* name, int name_size, int type, int count,
                 const Given* values, int how, int* status) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& variable) {
    const Value value = gather(variable, count, [&](int i) { return Stored{values[i]}; });
    set_variable(view, variable, type, value, how);
  });
}

VARIABLE& set_strings(CallerBlock& block, const std::string& name, int count, const char* strings,
                      int size, int how) {
  const Value value =
      gather(name, count, [&](std::ptrdiff_t i) { return from_fortran(strings + i * size, size); });
  return set_variable(block, name, V_STRING, value, how);
}

}  // namespace

extern "C" {

/// Called by XZINIT. A program may define its own.
[[gnu::weak]] void xzcall_(PARBLK* /*block*/) {}

void xrinim_(PARBLK* block, const int* integers, const int* mode, int* status) {
  *status = fortran_status(p_inim(block, bytes_in(integers), *mode));
}

void xzinit_(PARBLK* block, const int* integers, const int* unit, const int* mode, int* status) {
  xrinim_(block, integers, mode, status);
  if (*status != SUCCESS) return;
  xzcall_(block);
  connect_fortran_unit(*unit, fileno(open_output(block)));
}

void xzexit_(const int* sfi, const char* key, int size) {
  guarded(P_ABORT, [&] { z_exit(*sfi, from_fortran(key, size).c_str()); });
}

void xmput_(const char* text, const char* key, int* status, int text_size, int key_size) {
  with_text(text, text_size, status,
            [&](const char* line) { return p_mput(line, from_fortran(key, key_size).c_str()); });
}

void xrrdb_(const char* file, const int* unit, PARBLK* block, const int* integers, const int* mode,
            int* status, int size) {
  with_text(file, size, status,
            [&](const char* path) { return p_rdb(path, *unit, block, bytes_in(integers), *mode); });
}

void xrintg_(PARBLK* block, const char* name, const int* room, int* values, int* count, int* status,
             int size) {
  read_numbers<TAEINT>(block, name, size, V_INTEGER, *room, values, count, status);
}

void xrreal_(PARBLK* block, const char* name, const int* room, float* values, int* count,
             int* status, int size) {
  read_numbers<TAEFLOAT>(block, name, size, V_REAL, *room, values, count, status);
}

void xrdble_(PARBLK* block, const char* name, const int* room, double* values, int* count,
             int* status, int size) {
  read_numbers<TAEFLOAT>(block, name, size, V_REAL, *room, values, count, status);
}

void xrstr_(PARBLK* block, const char* name, const int* room, char* strings, int* lengths,
            int* count, int* status, int name_size, int size) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& wanted) {
    const VARIABLE& variable = readable(view, wanted, V_STRING, *room);
    *count = variable.v_count;
    for (int i = 0; i < *count; ++i)
      StringResults{strings, size, lengths}.put(wanted, i, SVAL(variable, i));
  });
}

void xrfile_(PARBLK* block, const char* name, const int* room, char* given, int* given_lengths,
             char* paths, int* path_lengths, int* count, int* status, int name_size, int given_size,
             int path_size) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& wanted) {
    const VARIABLE& variable = readable(view, wanted, V_STRING, *room);
    *count = variable.v_count;
    for (int i = 0; i < *count; ++i) {
      const char* const file = SVAL(variable, i);
      StringResults{given, given_size, given_lengths}.put(wanted, i, file);
      StringResults{paths, path_size, path_lengths}.put(wanted, i, sys::expand_path(file));
    }
  });
}

void xrattr_(PARBLK* block, const char* name, int* type, int* count, int* defaulted, int* access,
             int* status, int size) {
  with_text(name, size, status, [&](const char* wanted) {
    return p_attr(block, wanted, type, count, defaulted, access);
  });
}

void xrherr_(PARBLK* block, int* code) { p_herr(block, code); }

void xrsetm_(PARBLK* block, const int* mode) { CallerBlock(block).set_mode(*mode); }

void xqsetm_(PARBLK* block, const int* mode) { xrsetm_(block, mode); }

void xrfini_(PARBLK* block) { p_inifor(block); }

void xrforp_(PARBLK* block, const int* width, char* line, int* status, int size) {
  std::array<char, CMDLINSIZ + 1> text{};
  *status = fortran_status(p_forp(block, text.data(), std::min({*width, size, CMDLINSIZ})));
  to_fortran(text.data(), line, size);
}

void xqini_(PARBLK* block, const int* integers, const int* mode) {
  q_init(block, bytes_in(integers), *mode);
}

void xqintg_(PARBLK* block, const char* name, const int* count, const int* values, const int* how,
             int* status, int size) {
  set_numbers<TAEINT>(block, name, size, V_INTEGER, *count, values, *how, status);
}

void xqreal_(PARBLK* block, const char* name, const int* count, const float* values, const int* how,
             int* status, int size) {
  set_numbers<TAEFLOAT>(block, name, size, V_REAL, *count, values, *how, status);
}

void xqdble_(PARBLK* block, const char* name, const int* count, const double* values,
             const int* how, int* status, int size) {
  set_numbers<TAEFLOAT>(block, name, size, V_REAL, *count, values, *how, status);
}

void xqstr_(PARBLK* block, const char* name, const int* count, const char* strings, const int* how,
            int* status, int name_size, int size) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& variable) {
    set_strings(view, variable, *count, strings, size, *how);
  });
}

void xqfile_(PARBLK* block, const char* name, const int* count, const char* strings, const int* how,
             int* status, int name_size, int size) {
  with_name(block, name, name_size, status, [&](CallerBlock& view, const std::string& variable) {
    set_strings(view, variable, *count, strings, size, *how).v_file = 1;
  });
}

void xqout_(PARBLK* block, int* status) { *status = fortran_status(q_out(block)); }

void xqdynp_(const char* pdf, PARBLK* block, const int* kind, int* status, int size) {
  with_text(pdf, size, status, [&](const char* proc) { return q_dynp(block, proc, *kind); });
}

void xqwrtb_(const char* file, const int* unit, PARBLK* block, int* status, int size) {
  with_text(file, size, status, [&](const char* path) { return q_wrtb(path, *unit, block); });
}
}

}  // namespace tae::classic
