if(TAE_STATIC)
  tae_find_libraries(editing edit tinfo bsd md)
else()
  tae_find_libraries(editing edit)
endif()

tae_library(tae_prompt . tae_screens)
target_link_libraries(tae_prompt PRIVATE ${editing})
