tae_test(tae_spp_reading)
