# The playground is a project of its own, because it is compiled for another machine.
cmake_minimum_required(VERSION 3.18)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_SOURCE_DIR}/wasi.cmake CACHE FILEPATH "The compiler")
project(hayfork_playground LANGUAGES C)

get_filename_component(root .. ABSOLUTE)
set(CMAKE_C_STANDARD 11)

# Of the ways to write a lesson out, the page needs only JSON.
file(GLOB sources CONFIGURE_DEPENDS
  ${root}/src/lib/*/*.c ${root}/src/lesson/*.c ${root}/src/lesson/*/*.c)
list(FILTER sources EXCLUDE REGEX "/src/lesson/render/")
file(GLOB json_sources CONFIGURE_DEPENDS ${root}/src/lesson/render/*json*.c)

add_executable(lessons bridge.c ${sources} ${json_sources})
set_target_properties(lessons PROPERTIES SUFFIX .wasm C_VISIBILITY_PRESET hidden)
target_include_directories(lessons PRIVATE ${root}/include ${root}/src)
target_compile_definitions(lessons PRIVATE
  _GNU_SOURCE NDEBUG HAYFORK_PLAYGROUND ISA_SCALAR ISA_NAME=scalar)
target_compile_options(lessons PRIVATE -Os -Wall -Werror=implicit-function-declaration)

# With the stack first in memory, an overflow traps instead of spoiling data.
target_link_options(lessons PRIVATE
  -mexec-model=reactor -Wl,--strip-all,--stack-first,-z,stack-size=1048576)

file(GLOB page_files CONFIGURE_DEPENDS *.js *.css *.html ${root}/src/lesson/page/*)
add_custom_command(OUTPUT playground.html
  COMMAND ${CMAKE_COMMAND} -DWASM=$<TARGET_FILE:lessons> -DOUTPUT=playground.html
          -P ${PROJECT_SOURCE_DIR}/assemble.cmake
  DEPENDS lessons assemble.cmake ${page_files}
  VERBATIM)
add_custom_target(playground ALL DEPENDS playground.html)
