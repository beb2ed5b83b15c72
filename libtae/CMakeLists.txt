tae_library(tae_wire wire tae_globals tae_system)
