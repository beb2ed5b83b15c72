tae_library(tae_spp . tae_spp_reading tae_spp_signatures tae_languages_common)
tae_embed(tae_spp ../runtime/interface.h prelude.c.in own_runtime.c.in iraf_runtime.c.in
  iraf_tasks.c.in)
