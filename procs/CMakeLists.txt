# The shipped library is one flat folder of PDFs and their programs. It is $SYSLIB.
set(library ${PROJECT_BINARY_DIR}/share/tae/procs)

file(GLOB definitions CONFIGURE_DEPENDS help/* stock/* menus/*.mdf
  image/*.pdf telescope/*.pdf telescope/*.obs spp/*)
set(copies)
foreach(definition IN LISTS definitions)
  cmake_path(GET definition FILENAME name)
  add_custom_command(OUTPUT ${library}/${name} DEPENDS ${definition}
    COMMAND ${CMAKE_COMMAND} -E copy ${definition} ${library}/${name} COMMENT "Copying ${name}")
  list(APPEND copies ${library}/${name})
endforeach()

# What `tae new` copies, with a folder for each language, and the program of `tae wrap`.
file(GLOB_RECURSE examples CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} examples/* wrap/*.py)
foreach(example IN LISTS examples)
  configure_file(${example} ${PROJECT_BINARY_DIR}/share/tae/${example} COPYONLY)
endforeach()

add_custom_target(tae_definitions DEPENDS ${copies})
add_custom_target(tae_procs ALL)
add_dependencies(tae_procs tae_definitions)

# Each source file of the folder is a program.
function(tae_programs folder shared_code)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS programs)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${library})
    target_link_libraries(${name} PRIVATE ${shared_code} tae_program)
    if(TAE_STATIC)
      target_link_options(${name} PRIVATE -static $<$<CONFIG:Release>:-s>)
    endif()
    add_dependencies(tae_procs ${name})
  endforeach()
endfunction()

tae_library(tae_image image/pgm tae_pictures)
tae_programs(image tae_image)

tae_library(tae_telescope telescope/simulator tae_globals tae_system tae_program)
tae_programs(telescope tae_telescope)

if(TAE_STATIC)
  set(with_compiler ${CMAKE_COMMAND} -E env "CC=cc -static")
endif()
# The source is shipped too, since it holds the help.
add_custom_command(OUTPUT ${library}/colstats
  DEPENDS tae spp/colstats.x ${PROJECT_BINARY_DIR}/lib/tae/spp_runtime.o
  COMMAND ${with_compiler} $<TARGET_FILE:tae> spp ${CMAKE_CURRENT_SOURCE_DIR}/spp/colstats.x -o ${library}/colstats
  COMMENT "Compiling colstats.x" VERBATIM)
add_custom_target(tae_spp_procs DEPENDS ${library}/colstats)
add_dependencies(tae_procs tae_spp_procs)
