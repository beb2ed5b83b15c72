tae_library(tae_wire wire tae_globals tae_system)

# What an application program links.
tae_library(tae_program . tae_wire)
