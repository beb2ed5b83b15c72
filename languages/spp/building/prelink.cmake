# Links the runtime into one relocatable object that shows only its C symbols. Searching C++
# archives and sorting their thousands of sections is then not paid for by every `tae spp`.
function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

run(${nm} --portability --extern-only --defined-only ${runtime})
string(REGEX MATCHALL "\n[a-z][a-z0-9_]* " symbols "${output}")
cmake_path(GET object PARENT_PATH folder)
file(MAKE_DIRECTORY ${folder})
list(TRANSFORM symbols STRIP)
list(JOIN symbols "\n" text)
file(WRITE exported.txt "${text}\n")
list(TRANSFORM symbols PREPEND --undefined=)
list(JOIN symbols "\n" text)
file(WRITE roots.txt "${text}\n")

run(${compiler} -r -nostdlib -o whole.o -T ${CMAKE_CURRENT_LIST_DIR}/prelink.ld
  -Wl,@roots.txt,--gc-sections,--force-group-allocation,--strip-debug
  -Wl,--start-group ${runtime} ${libraries} -Wl,--end-group)
run(${objcopy} --keep-global-symbols=exported.txt whole.o hidden.o)
run(${objcopy} --strip-unneeded hidden.o ${object})
