tae_library(tae_wire wire tae_globals tae_system)
target_link_libraries(tae_wire PRIVATE nlohmann_json::nlohmann_json)
# On its own, so that a classic program does not link it.
set_source_files_properties(wire/json.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# What an application program links.
tae_library(tae_program . tae_wire)

# The same with the classic entry points and all that both need, as the one archive lib/libtae.a.
tae_library(tae_library classic)
set(parts tae_program tae_wire tae_globals tae_system)
foreach(part IN LISTS parts)
  target_sources(tae_library PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()
target_include_directories(tae_library PUBLIC include)
target_include_directories(tae_library SYSTEM PRIVATE
  $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
set_target_properties(tae_library PROPERTIES
  OUTPUT_NAME tae ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
# It may become part of a shared library, such as VICAR's.
foreach(target IN LISTS parts ITEMS tae_library)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endforeach()

# include/tae and the Python module lie in the build folder as they do once installed.
file(GLOB classic_headers CONFIGURE_DEPENDS include/*)
foreach(header IN LISTS classic_headers ITEMS program.hpp)
  cmake_path(GET header FILENAME name)
  configure_file(${header} ${PROJECT_BINARY_DIR}/include/tae/${name} COPYONLY)
endforeach()
foreach(header IN ITEMS globals/error.hpp globals/number.hpp globals/value.hpp)
  configure_file(../${header} ${PROJECT_BINARY_DIR}/include/tae/${header} COPYONLY)
endforeach()
foreach(module tae tae_calls)
  configure_file(python/${module}.py ${PROJECT_BINARY_DIR}/share/tae/python/${module}.py COPYONLY)
endforeach()
