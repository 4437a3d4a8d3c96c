cmake_minimum_required(VERSION 3.18)

file(STRINGS include/hayfork.h version_line REGEX "define HF_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(hayfork VERSION ${version} LANGUAGES C
        DESCRIPTION "Finds every occurrence of fixed patterns, exact or with errors")

# Inside another project, only the library is built unless more is asked for.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(HAYFORK_BUILD_COMMAND "Build the hayfork command" ${top_level})
option(HAYFORK_BUILD_PYTHON "Build the Python package too, which needs the command" OFF)
option(HAYFORK_WERROR "Treat compiler warnings as errors" OFF)
option(HAYFORK_ASSERTS "For tests: check invariants with assert" OFF)
option(HAYFORK_EMULATE_AVX512 "For tests: run the AVX-512 kernels through SIMDe" OFF)
option(HAYFORK_FUZZ "For tests: add the libFuzzer targets" OFF)
if(top_level)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wvla -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat=2 -Wno-missing-field-initializers
                    $<$<BOOL:${HAYFORK_WERROR}>:-Werror>)

# The option alone decides, whatever the build type: a library that is shipped must never abort.
if(HAYFORK_ASSERTS OR HAYFORK_FUZZ)
  add_compile_options(-UNDEBUG)
else()
  add_compile_definitions(NDEBUG)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

add_subdirectory(src/lib)
if(HAYFORK_BUILD_COMMAND)
  add_subdirectory(src/files)
  add_subdirectory(src/lesson)
  add_subdirectory(src/cli)
  if(HAYFORK_BUILD_PYTHON)
    add_subdirectory(python)
  endif()
endif()
if(top_level AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
hayfork_stop_if_missing()

# A wheel holds only what python/CMakeLists.txt installs.
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()
