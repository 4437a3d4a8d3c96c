# Tests of how the command meets the operating system.

foreach(name cpus flags)
  add_executable(test_${name} test_${name}.c)
  target_link_libraries(test_${name} hayfork_cli hayfork_dep::cmocka)
  add_test(NAME cli.${name} COMMAND test_${name})
endforeach()

# The command, with every system call that its output files make passing through faults.c.
add_executable(hayfork_with_faults ${PROJECT_SOURCE_DIR}/src/cli/main.c faults.c)
target_link_libraries(hayfork_with_faults hayfork_cli)
foreach(call close fchmod fchown fcntl fstat fstatfs fsync linkat open openat poll readlinkat
             renameat stat unlinkat write)
  target_link_options(hayfork_with_faults PRIVATE -Wl,--wrap=${call})
endforeach()

set(environment HAYFORK=$<TARGET_FILE:hayfork> PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli
                HAYFORK_WITH_FAULTS=$<TARGET_FILE:hayfork_with_faults>)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE test_ cli. test ${name})
  add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${test} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900)
endforeach()
