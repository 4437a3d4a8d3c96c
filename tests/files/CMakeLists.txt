add_library(files_fixture OBJECT fixture.c)
target_link_libraries(files_fixture PUBLIC test_support hayfork_files)

function(add_files_test name source)
  add_executable(test_files_${name} ${source})
  target_link_libraries(test_files_${name} files_fixture test_support)
  add_test(NAME files.${name} COMMAND test_files_${name})
  set_tests_properties(files.${name} PROPERTIES TIMEOUT 900)
endfunction()

foreach(name hits hosting encodings globs doubts members shortage)
  add_files_test(${name} test_${name}.c)
endforeach()
set_tests_properties(files.encodings files.globs PROPERTIES LABELS one_thread)

# The linker can redirect only our own calls. To reach those of the decoders and the C library the
# allocator itself is replaced, which a sanitizer has done already.
target_link_options(test_files_shortage PRIVATE
  -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free
  -Wl,--wrap=pthread_create)
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
  add_files_test(shortage_in_libraries test_shortage.c)
  target_compile_definitions(test_files_shortage_in_libraries PRIVATE REPLACE_ALLOCATOR)
  target_link_options(test_files_shortage_in_libraries PRIVATE -Wl,--wrap=pthread_create)
endif()

# Assertions and sanitizers print and abort, so this looks at the layer as it is released.
get_target_property(layer_sources hayfork_files SOURCES)
add_library(files_as_released STATIC ${layer_sources})
set_target_properties(files_as_released PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(files_as_released PRIVATE
  $<TARGET_PROPERTY:hayfork_files,INCLUDE_DIRECTORIES>)
target_compile_definitions(files_as_released PRIVATE
  $<TARGET_PROPERTY:hayfork_files,COMPILE_DEFINITIONS>)
target_compile_options(files_as_released PRIVATE -DNDEBUG -O0 -fno-sanitize=all)
add_test(NAME files.embeddable
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/embeddable $<TARGET_FILE:files_as_released>)
