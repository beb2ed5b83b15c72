tae_test(tae_tutor)
