# Everything but main, so that tests can link it too.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(hayfork_cli STATIC ${sources})
target_link_libraries(hayfork_cli PUBLIC hayfork_files hayfork_lesson hayfork_dep::utf8proc m)

# Outputs are packed by the libraries that src/files has found for unpacking.
target_link_libraries(hayfork_cli PUBLIC hayfork_dep::zstd hayfork_dep::lzma hayfork_dep::bz2)
if(TARGET hayfork_dep::isal)
  target_link_libraries(hayfork_cli PUBLIC hayfork_dep::isal)
  target_compile_definitions(hayfork_cli PRIVATE HAYFORK_WITH_ISAL)
else()
  target_link_libraries(hayfork_cli PUBLIC hayfork_dep::z)
endif()

add_executable(hayfork main.c)
target_link_libraries(hayfork PRIVATE hayfork_cli)
