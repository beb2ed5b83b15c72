// A report goes to a file, since a test may expect its program to fail, or never hear from it.
// SIGSEGV is left alone, since a test sends it on purpose.

#include <fstream>
#include <string>

extern "C" const char* __asan_default_options() {
  return "abort_on_error=1:handle_segv=0:external_symbolizer_path='" TAE_SYMBOLIZER
         "':log_path='" TAE_BINARY_DIR "/reports/report'";
}

extern "C" const char* __ubsan_default_options() { return "print_stacktrace=1"; }

extern "C" const char* __lsan_default_options() { return "print_suppressions=0"; }

/// libedit never frees the name and help of a function that is added to it, nor ncurses its screen
/// for a terminal that it does not know.
extern "C" const char* __lsan_default_suppressions() { return "leak:wcsdup\nleak:new_prescr"; }

/// The leak checker traces its own process, which it cannot while reuse does.
extern "C" int __lsan_is_turned_off() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "TracerPid:") {
  }
  return status >> word && word != "0" ? 1 : 0;
}
