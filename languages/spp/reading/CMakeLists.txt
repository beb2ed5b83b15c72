tae_library(tae_spp_reading . tae_languages_common tae_system)
# A grammar takes long to compile, and seldom changes.
set_source_files_properties(parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB standard_includes CONFIGURE_DEPENDS ../include/*.h)
tae_embed(tae_spp_reading ${standard_includes})
