tae_test(tae_wire nlohmann_json::nlohmann_json)
tae_python_tests()
