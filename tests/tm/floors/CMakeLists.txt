# Each floor is linked whole, with only what it declares. A call to a floor above fails to link.
foreach(floor tables history tracing jobs session reuse programs tcl foreign running sweep completion screens
    languages commands check assembly)
  add_executable(floor_${floor} empty.cpp)
  set_target_properties(floor_${floor} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(floor_${floor} PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,tae_${floor}>
    -Wl,--no-gc-sections)
endforeach()
