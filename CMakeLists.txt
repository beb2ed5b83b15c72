cmake_minimum_required(VERSION 3.25)
project(tae VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Checked arguments, forms, menus, scripts and jobs for scientific programs")

option(TAE_STATIC "Link libstdc++, libedit and ncurses statically, which halves start-up time" ON)
option(TAE_WERROR "Treat compiler warnings as errors" OFF)
option(TAE_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Kind of build" FORCE)
endif()
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/targets.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(system)
add_subdirectory(globals)
add_subdirectory(libtae)
add_subdirectory(procs)

if(TAE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
