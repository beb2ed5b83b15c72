# find_package(tae) gives the library tae::tae and the program tae::monitor.
if(TARGET tae::tae)
  return()
endif()
get_filename_component(_tae_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_tae_prefix "${_tae_prefix}/../../.." ABSOLUTE)

add_library(tae::tae STATIC IMPORTED)
set_target_properties(tae::tae PROPERTIES
  IMPORTED_LOCATION "${_tae_prefix}/lib/libtae.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_tae_prefix}/include;${_tae_prefix}/include/tae"
  # Named here, so that a project in C or Fortran need not enable C++.
  INTERFACE_LINK_LIBRARIES "stdc++;m")
if(CMAKE_CXX_COMPILER_LOADED)
  set_target_properties(tae::tae PROPERTIES INTERFACE_COMPILE_FEATURES cxx_std_20)
endif()

add_executable(tae::monitor IMPORTED)
set_target_properties(tae::monitor PROPERTIES IMPORTED_LOCATION "${_tae_prefix}/bin/tae")
unset(_tae_prefix)
