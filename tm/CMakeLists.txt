tae_library(tae_monitor "session;tcl;intrinsics;process;screens;check;languages;jobs;sweep;history" tae_tutor tae_cl tae_observing tae_spp_building tae_wire)
target_link_libraries(tae_monitor PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(tae_monitor PUBLIC TAE_VERSION="${PROJECT_VERSION}")

add_subdirectory(prompt)
add_subdirectory(cli)

# Apart from the rest, so that the compiler inlines the innermost loop fully.
set_source_files_properties(tcl/shortcut.cpp tcl/term_compiler.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
