file(GLOB files CONFIGURE_DEPENDS *_test.py)
foreach(file IN LISTS files)
  cmake_path(GET file STEM module)
  add_test(NAME slurm/${module} COMMAND python3 -B -m unittest -v ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(slurm/${module} PROPERTIES
    SKIP_REGULAR_EXPRESSION "OK .skipped="
    ENVIRONMENT "TAE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support")
endforeach()
