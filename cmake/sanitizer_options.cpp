// A report goes to a file, since a test may expect its program to fail, or never hear from it.

extern "C" const char* __asan_default_options() {
  return "abort_on_error=1:log_path='" TAE_BINARY_DIR "/reports/report'";
}

extern "C" const char* __ubsan_default_options() { return "print_stacktrace=1"; }
