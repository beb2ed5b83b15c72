file(GLOB entries CONFIGURE_DEPENDS LIST_DIRECTORIES true *)
foreach(entry IN LISTS entries)
  if(IS_DIRECTORY ${entry})
    cmake_path(GET entry FILENAME folder)
    add_test(NAME conformance/${folder}
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run -v --bin ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${entry})
  endif()
endforeach()
