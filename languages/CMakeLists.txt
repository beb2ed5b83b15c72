tae_library(tae_languages_common common tae_pdf_parser tae_system taocpp::pegtl)

tae_library(tae_cl "cl;cl/values;cl/syntax;cl/packages;cl/machine;cl/graphics;cl/builtins" tae_languages_common tae_wire tae_pictures)
# A grammar takes long to compile, and seldom changes.
set_source_files_properties(cl/syntax/parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

tae_library(tae_observing observing tae_languages_common tae_system)
set_source_files_properties(observing/parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(spp)
