tae_library(tae_system .)
