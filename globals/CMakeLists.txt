tae_library(tae_globals .)
target_include_directories(tae_globals SYSTEM PUBLIC
  $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
# The original's decimals need each product rounded before it is added.
target_compile_options(tae_globals PRIVATE -ffp-contract=off)
set_source_files_properties(fmt_library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
