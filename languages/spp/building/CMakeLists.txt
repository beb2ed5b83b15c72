tae_library(tae_spp_building . tae_spp tae_system)

# The runtime and all that it uses, as one object: see prelink.cmake.
set(object ${PROJECT_BINARY_DIR}/lib/tae/spp_runtime.o)
set(parts tae_languages_common tae_pdf_parser tae_wire tae_globals tae_system)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE libraries)
tae_library(tae_spp_support support tae_globals)
list(PREPEND libraries $<TARGET_OBJECTS:tae_spp_support>)

# What the object leaves for each program's link. An instrumented one needs its instruments.
string(REGEX MATCHALL "-fsanitize=[^ ]+|--coverage" link_flags "${CMAKE_CXX_FLAGS}")
if(TAE_STATIC)
  list(APPEND libraries -l:libstdc++.a)
else()
  list(APPEND link_flags -lstdc++)
endif()
list(APPEND link_flags -lm)
list(JOIN link_flags " " link_flags)
target_compile_definitions(tae_spp_building PRIVATE TAE_SPP_LINK_FLAGS="${link_flags}")

add_custom_command(OUTPUT ${object}
  DEPENDS tae_spp_runtime tae_spp_support ${parts} prelink.cmake prelink.ld
  COMMAND ${CMAKE_COMMAND} -Dcompiler=${CMAKE_CXX_COMPILER} -Dnm=${CMAKE_NM}
    -Dobjcopy=${CMAKE_OBJCOPY} -Druntime=$<TARGET_FILE:tae_spp_runtime> "-Dlibraries=${libraries}"
    -Dobject=${object} -P ${CMAKE_CURRENT_SOURCE_DIR}/prelink.cmake
  COMMENT "Linking the SPP runtime" VERBATIM)
add_custom_target(tae_spp_runtime_object DEPENDS ${object})
