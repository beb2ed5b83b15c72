# The build folder is laid out as an installed tree is, so most of installing is copying.
set(share ${PROJECT_BINARY_DIR}/share)

configure_file(completions/tae.bash ${share}/bash-completion/completions/tae COPYONLY)
configure_file(completions/tae.zsh ${share}/zsh/site-functions/_tae COPYONLY)
configure_file(completions/tae.fish ${share}/fish/vendor_completions.d/tae.fish COPYONLY)
