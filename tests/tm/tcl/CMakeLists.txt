tae_test(tae_assembly tae_check)
tae_python_tests()
