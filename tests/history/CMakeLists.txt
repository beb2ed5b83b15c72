add_test(NAME history COMMAND python3 -B -m unittest history_test
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(history PROPERTIES ENVIRONMENT TAE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
