tae_test(tae_jobs)
tae_python_tests()
