# ERFA is the independent reference. Only tests use it.
find_library(ERFA_LIBRARY erfa REQUIRED)
tae_test(tae_telescope ${ERFA_LIBRARY})
tae_python_tests()
