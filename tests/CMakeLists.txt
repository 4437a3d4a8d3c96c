hayfork_find(cmocka cmocka.h libcmocka-dev)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support OBJECT ${support_sources})
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC hayfork_static hayfork_dep::cmocka hayfork_dep::utf8proc)

find_package(Threads REQUIRED)
file(GLOB library_tests CONFIGURE_DEPENDS lib/test_*.c)
foreach(source ${library_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support Threads::Threads)
  string(REPLACE test_ lib. test ${name})
  add_test(NAME ${test} COMMAND ${name})

  # The library starts no thread unless asked, so ThreadSanitizer has nothing to watch unless the test does.
  file(STRINGS ${source} thread_starts REGEX "pthread_create")
  if(NOT thread_starts)
    set_tests_properties(${test} PROPERTIES LABELS one_thread)
  endif()
endforeach()
target_link_options(test_allocation PRIVATE -Wl,--wrap=calloc,--wrap=aligned_alloc,--wrap=free)
target_link_options(test_seeds PRIVATE
  -Wl,--wrap=hf_routes_build,--wrap=hf_lanes_cost,--wrap=hf_verify_cost,--wrap=hf_scheme_cost)

if(HAYFORK_BUILD_COMMAND)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
  foreach(script ${command_tests})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE test_ cli. test ${name})
    add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
    set_tests_properties(${test} PROPERTIES ENVIRONMENT HAYFORK=$<TARGET_FILE:hayfork> TIMEOUT 900)
  endforeach()

  # The C tests of the layers above the library: each folder builds its own.
  file(GLOB layer_lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list ${layer_lists})
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endif()

# The longest tests start first, so that none of them is left running alone at the end.
get_directory_property(tests TESTS)
foreach(test lib.approximate lib.sets cli.against_grep cli.seams cli.basics cli.files)
  if(test IN_LIST tests)
    set_tests_properties(${test} PROPERTIES COST 1)
  endif()
endforeach()

if(HAYFORK_FUZZ)
  add_custom_target(fuzz_targets)
  foreach(name decoders pattern_file sequences engines)
    add_executable(fuzz_${name} fuzz/fuzz_${name}.c support/oracle.c)
    target_include_directories(fuzz_${name} PRIVATE .)
    target_link_libraries(fuzz_${name} hayfork_cli -fsanitize=fuzzer)
    add_dependencies(fuzz_targets fuzz_${name})
  endforeach()
endif()
