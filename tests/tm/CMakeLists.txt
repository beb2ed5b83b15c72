tae_test(tae_monitor)
