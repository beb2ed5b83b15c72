# The program that the cases of conformance/process start.
add_executable(talker talker.cpp)
set_target_properties(talker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(talker PRIVATE -O0)
target_link_libraries(talker PRIVATE tae_program)
