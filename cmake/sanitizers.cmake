# One build serves both scripts/sanitize and scripts/fuzz.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "TAE_SANITIZE needs Clang: add -DCMAKE_CXX_COMPILER=clang++-19")
endif()
set(TAE_STATIC OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS")
string(APPEND CMAKE_CXX_FLAGS
  " -fsanitize=address,undefined -fno-sanitize-recover=all -fsanitize=fuzzer-no-link")

# Tests give their programs a bare environment, so the sanitizers' options are compiled in.
add_library(tae_sanitizer_options OBJECT ${CMAKE_CURRENT_LIST_DIR}/sanitizer_options.cpp)
find_program(TAE_SYMBOLIZER NAMES llvm-symbolizer-19 llvm-symbolizer REQUIRED)
target_compile_definitions(tae_sanitizer_options PRIVATE
  TAE_BINARY_DIR="${PROJECT_BINARY_DIR}" TAE_SYMBOLIZER="${TAE_SYMBOLIZER}")
link_libraries($<TARGET_OBJECTS:tae_sanitizer_options>)

# Only Clang can link the instrumented SPP runtime, as the build does for its example.
file(CONFIGURE OUTPUT ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/cc @ONLY CONTENT [[
#!/bin/sh
exec "@CMAKE_CXX_COMPILER@" --driver-mode=gcc -Qunused-arguments -fsanitize-link-c++-runtime "$@"
]])
file(CHMOD ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/cc PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
