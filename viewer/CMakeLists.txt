tae_find_libraries(fits cfitsio bz2 z)
tae_library(tae_formats formats tae_pictures ${fits})

# A program of its own, so that neither CFITSIO's start-up nor its faults reach the monitor.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(tae_view ${sources})
set_target_properties(tae_view PROPERTIES OUTPUT_NAME tae-view RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec)
target_link_libraries(tae_view PRIVATE tae_formats tae_tutor tae_tables)
if(TAE_STATIC)
  # CFITSIO would look up hosts and users only for names that we never give it.
  target_link_options(tae_view PRIVATE -static LINKER:--defsym=gethostbyname=abort,--defsym=getpwnam=abort)
endif()
add_dependencies(tae tae_view)
