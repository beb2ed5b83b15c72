file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(tae ${sources})
target_link_libraries(tae PRIVATE tae_prompt tae_assembly tae_check tae_sweep CLI11::CLI11 nlohmann_json::nlohmann_json)
add_dependencies(tae tae_definitions tae_spp_runtime_object)
add_custom_command(TARGET tae POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink tae $<TARGET_FILE_DIR:tae>/taetm)
if(TAE_STATIC)
  # Loading libc and libm alone would take longer than all the rest of `tae -c`.
  target_link_options(tae PRIVATE -static)
endif()
