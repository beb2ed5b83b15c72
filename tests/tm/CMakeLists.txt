tae_test(tae_monitor)
tae_python_tests()
