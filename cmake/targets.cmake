# Settings that every target of ours shares.
add_library(tae_settings INTERFACE)
target_include_directories(tae_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(tae_settings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
  # g++ 12 reports overlaps inside std::string that cannot happen.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  $<$<BOOL:${TAE_WERROR}>:-Werror>
  -ffunction-sections -fdata-sections)
target_link_options(tae_settings INTERFACE LINKER:--gc-sections LINKER:--as-needed)
if(TAE_STATIC)
  target_link_options(tae_settings INTERFACE -static-libstdc++ -static-libgcc)
endif()

# tae_library(NAME FOLDERS [LIBRARY...]): the sources of some folders, which may use only the
# libraries named. In a unity build each folder is one translation unit.
function(tae_library name folders)
  add_library(${name} STATIC)
  set_target_properties(${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS folders)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${name} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  target_link_libraries(${name} PUBLIC tae_settings ${ARGN})
endfunction()

# tae_test([LIBRARY...]): one GoogleTest program from the sources of this folder of tests/.
function(tae_test)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  string(MAKE_C_IDENTIFIER ${folder}_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE
    TAE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TAE_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_link_libraries(${name} PRIVATE tae_settings GTest::gmock_main ${ARGN})
  add_test(NAME ${folder} COMMAND ${name})
endfunction()

# tae_python_tests(): each NAME_test.py in this folder of tests/ is a test. They may import the
# modules of tests/support and tests/terminal.
function(tae_python_tests)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  set(modules ${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/tests/terminal)
  file(GLOB files CONFIGURE_DEPENDS *_test.py)
  foreach(file IN LISTS files)
    cmake_path(GET file STEM module)
    add_test(NAME ${folder}/${module} COMMAND python3 -B -m unittest ${module}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${folder}/${module} PROPERTIES
      ENVIRONMENT "TAE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${modules}")
  endforeach()
endfunction()

# tae_embed(TARGET FILE...): lets the target's sources #include "NAME.inc" for each file NAME, which
# gives its text as a string literal.
function(tae_embed target)
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file)
    cmake_path(GET file FILENAME name)
    file(READ ${file} text)
    file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
