tae_python_tests()
