add_executable(tae main.cpp)
target_link_libraries(tae PRIVATE tae_monitor)
