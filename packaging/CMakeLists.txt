# The build folder is laid out as an installed tree is, so most of installing is copying.
set(share ${PROJECT_BINARY_DIR}/share)

configure_file(completions/tae.bash ${share}/bash-completion/completions/tae COPYONLY)
configure_file(completions/tae.zsh ${share}/zsh/site-functions/_tae COPYONLY)
configure_file(completions/tae.fish ${share}/fish/vendor_completions.d/tae.fish COPYONLY)
configure_file(tae.pc.in ${PROJECT_BINARY_DIR}/lib/pkgconfig/tae.pc @ONLY)
configure_file(tae-config.cmake ${PROJECT_BINARY_DIR}/lib/cmake/tae/tae-config.cmake COPYONLY)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/lib/cmake/tae/tae-config-version.cmake
  COMPATIBILITY AnyNewerVersion)

add_custom_command(OUTPUT ${share}/man/man1/tae.1 DEPENDS tae
  COMMAND ${CMAKE_COMMAND} -E make_directory ${share}/man/man1
  COMMAND tae manual > ${share}/man/man1/tae.1
  COMMAND ${CMAKE_COMMAND} -E create_symlink tae.1 ${share}/man/man1/taetm.1
  COMMENT "Writing the man page")
add_custom_target(tae_manual ALL DEPENDS ${share}/man/man1/tae.1)

# The folders are fixed, not those of GNUInstallDirs: tae finds share/ from its own path.
install(TARGETS tae DESTINATION bin)
install(TARGETS tae_view DESTINATION libexec)
install(FILES $<TARGET_FILE_DIR:tae>/taetm DESTINATION bin)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include ${PROJECT_BINARY_DIR}/lib ${share} DESTINATION .
  USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
install(DIRECTORY vim/ DESTINATION share/vim/vimfiles)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/tae)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/tae)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_FILE_NAME tae-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The tae maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian_layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
if(NOT TAE_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ncurses-base, gcc, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, gfortran, cmake, pkgconf, python3, slurm-client")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A new implementation of NASA's Transportable Applications Executive, the
monitor under VICAR, with libtae for programs in C, C++, Fortran and Python.")
include(CPack)
