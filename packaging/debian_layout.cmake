# CPack runs this on the staged files: Debian looks for some of them in places of its own.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()
set(usr ${CPACK_TEMPORARY_INSTALL_DIRECTORY}/usr)

file(RENAME ${usr}/share/zsh/site-functions ${usr}/share/zsh/vendor-completions)
# `tae completion zsh` reads it in its usual place.
file(MAKE_DIRECTORY ${usr}/share/zsh/site-functions)
file(CREATE_LINK ../vendor-completions/_tae ${usr}/share/zsh/site-functions/_tae SYMBOLIC)

file(MAKE_DIRECTORY ${usr}/lib/python3/dist-packages)
file(GLOB modules RELATIVE ${usr}/share/tae/python ${usr}/share/tae/python/*)
foreach(module IN LISTS modules)
  file(CREATE_LINK ../../../share/tae/python/${module} ${usr}/lib/python3/dist-packages/${module}
    SYMBOLIC)
endforeach()

file(REMOVE ${usr}/share/man/man1/taetm.1)
execute_process(COMMAND gzip -9n ${usr}/share/man/man1/tae.1 COMMAND_ERROR_IS_FATAL ANY)
file(CREATE_LINK tae.1.gz ${usr}/share/man/man1/taetm.1.gz SYMBOLIC)
