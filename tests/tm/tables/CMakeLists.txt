tae_test(tae_tables)
