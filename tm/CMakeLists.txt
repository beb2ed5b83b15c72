# A library for each floor, from the bottom. docs/architecture.md says what each may use.
tae_library(tae_tables tables tae_pdf_parser tae_wire)
tae_library(tae_history history tae_globals tae_system)
tae_library(tae_jobs jobs tae_tables tae_wire nlohmann_json::nlohmann_json)
tae_library(tae_session session tae_languages_common tae_wire)
target_compile_definitions(tae_session PUBLIC TAE_VERSION="${PROJECT_VERSION}")
tae_library(tae_programs programs tae_session nlohmann_json::nlohmann_json)
tae_library(tae_tcl tcl tae_session)
tae_library(tae_foreign foreign tae_session)
tae_library(tae_running running tae_session tae_jobs tae_history)
tae_library(tae_sweep sweep tae_running)
tae_library(tae_completion completion tae_running tae_tcl)
tae_library(tae_screens screens tae_completion tae_programs tae_tutor)
tae_library(tae_languages languages tae_screens tae_foreign tae_cl tae_observing)
tae_library(tae_commands commands tae_screens)
tae_library(tae_check check tae_languages tae_spp_building)
tae_library(tae_assembly assembly tae_commands tae_languages)

add_subdirectory(prompt)
add_subdirectory(cli)

# Apart from the rest, so that the compiler inlines the innermost loop fully.
set_source_files_properties(tcl/shortcut.cpp tcl/term_compiler.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
