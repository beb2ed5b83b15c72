tae_test(tae_history)
tae_python_tests()
