tae_test(tae_image)
