hayfork_find(utf8proc utf8proc.h libutf8proc-dev)
find_package(Threads REQUIRED)

function(add_library_objects name)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name} PRIVATE hayfork_dep::utf8proc)
  target_compile_definitions(${name} PRIVATE
    $<$<BOOL:${HAYFORK_EMULATE_AVX512}>:HAYFORK_EMULATE_AVX512>)
  set(objects ${objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

# Only the kernels are built with wider instruction sets, and dispatch.c first asks the CPU for
# every feature that these flags imply.
macro(add_kernels isa)
  string(TOUPPER ${isa} upper)
  add_library_objects(hayfork_kernels_${isa} simd/kernels.c)
  target_compile_definitions(hayfork_kernels_${isa} PRIVATE ISA_${upper} ISA_NAME=${isa})
  target_compile_options(hayfork_kernels_${isa} PRIVATE ${ARGN})
endmacro()

file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/simd/kernels\\.c$")
add_library_objects(hayfork_objects ${sources})
add_kernels(scalar)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_kernels(sse2)
  add_kernels(avx2 -mavx2 -mbmi -mbmi2)
  if(HAYFORK_EMULATE_AVX512)
    add_kernels(avx512 -O1 -Wno-psabi)
  else()
    add_kernels(avx512 -mavx512bw -mavx512vbmi -mbmi -mbmi2)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  add_kernels(neon)
endif()

add_library(hayfork_static STATIC ${objects})
add_library(hayfork_shared SHARED ${objects})
foreach(library hayfork_static hayfork_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME hayfork LINKER_LANGUAGE C)
  target_link_libraries(${library} PRIVATE
    $<BUILD_INTERFACE:hayfork_dep::utf8proc> $<INSTALL_INTERFACE:utf8proc>
    ${CMAKE_THREAD_LIBS_INIT})
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
set_target_properties(hayfork_shared PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} EXPORT_NAME hayfork)
set_target_properties(hayfork_static PROPERTIES EXPORT_NAME static)
add_library(hayfork::hayfork ALIAS hayfork_shared)
add_library(hayfork::static ALIAS hayfork_static)
