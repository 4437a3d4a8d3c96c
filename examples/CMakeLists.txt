# Builds the examples against an installed Hayfork, or with -DHAYFORK_URL=<git URL> a fetched one.
cmake_minimum_required(VERSION 3.18)
project(hayfork_examples LANGUAGES C)

if(HAYFORK_URL)
  include(FetchContent)
  FetchContent_Declare(hayfork GIT_REPOSITORY ${HAYFORK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(hayfork)
else()
  find_package(hayfork 1 REQUIRED)
endif()

foreach(name scan stream approximate)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE hayfork::hayfork)
endforeach()
