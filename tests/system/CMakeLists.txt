tae_test(tae_system)
