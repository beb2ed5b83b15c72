tae_test(tae_monitor)

add_test(NAME sweep/running_test COMMAND python3 -B -m unittest running_test
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(sweep/running_test PROPERTIES
  ENVIRONMENT TAE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
