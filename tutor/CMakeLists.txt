tae_find_libraries(curses ncursesw tinfo)
tae_library(tae_tutor "screen;form;help;menu;jobs;plot" tae_pdf_parser tae_pictures)
target_link_libraries(tae_tutor PRIVATE ${curses})
# The macros of ncurses must not reach other files.
set_source_files_properties(screen/terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# For hosts that have no UTF-8 locale of their own. The C library's is also the one that we link.
find_file(TAE_UTF8_CTYPE LC_CTYPE PATHS /usr/lib/locale/C.utf8 /usr/lib/locale/C.UTF-8 NO_DEFAULT_PATH)
if(TAE_UTF8_CTYPE)
  configure_file(${TAE_UTF8_CTYPE} ${PROJECT_BINARY_DIR}/share/tae/locale/C.UTF-8/LC_CTYPE COPYONLY)
endif()

# And for those that have no description of the user's terminal.
find_program(TAE_TIC tic REQUIRED)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS screen/fallback.terminfo)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/tae/terminfo)
execute_process(COMMAND ${TAE_TIC} -x -o ${PROJECT_BINARY_DIR}/share/tae/terminfo
  ${CMAKE_CURRENT_SOURCE_DIR}/screen/fallback.terminfo COMMAND_ERROR_IS_FATAL ANY)
