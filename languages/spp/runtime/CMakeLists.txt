tae_library(tae_spp_runtime ".;library" tae_languages_common tae_wire)
# SPP's types alias freely.
target_compile_options(tae_spp_runtime PRIVATE -fno-strict-aliasing)
set_target_properties(tae_spp_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
