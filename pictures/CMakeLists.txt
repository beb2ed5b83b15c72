tae_find_libraries(png png z)
tae_library(tae_pictures . tae_globals tae_system ${png})
