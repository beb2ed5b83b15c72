tae_library(tae_spp_runtime ".;library")
# A compiled program links this one archive, so it holds its own copy of what it shares with tae.
target_sources(tae_spp_runtime PRIVATE
  ${PROJECT_SOURCE_DIR}/languages/common/formatter.cpp
  ${PROJECT_SOURCE_DIR}/languages/common/number_text.cpp
  ${PROJECT_SOURCE_DIR}/libtae/wire/iraf_ipc.cpp)
# SPP's types alias freely.
target_compile_options(tae_spp_runtime PRIVATE -fno-strict-aliasing)
set_target_properties(tae_spp_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
