# The file layer. It is position-independent and hides its symbols, so that a module for another
# language can link it.
option(HAYFORK_USE_ISAL "Unpack gzip with ISA-L where it is installed, rather than zlib" ON)
option(HAYFORK_LINK_ARCHIVE "Link libarchive and liblz4, rather than load them when needed" OFF)
set(HAYFORK_ARCHIVE_LINK_OPTIONS "" CACHE STRING "What else the linker needs for a linked libarchive")
find_package(Threads REQUIRED)
hayfork_find(zstd zstd.h libzstd-dev)
hayfork_find(lzma lzma.h liblzma-dev)
hayfork_find(bz2 bzlib.h libbz2-dev)
hayfork_find(lz4 lz4frame.h liblz4-dev)
hayfork_find(archive archive.h libarchive-dev)
if(HAYFORK_USE_ISAL)
  hayfork_find(isal isa-l/igzip_lib.h libisal-dev OPTIONAL)
endif()

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(hayfork_files STATIC ${sources})
set_target_properties(hayfork_files PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(hayfork_files PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(hayfork_files
  PUBLIC hayfork_static Threads::Threads
  PRIVATE hayfork_dep::utf8proc hayfork_dep::zstd hayfork_dep::lzma hayfork_dep::bz2)

if(HAYFORK_LINK_ARCHIVE)
  target_link_libraries(hayfork_files PRIVATE hayfork_dep::archive hayfork_dep::lz4)
  target_compile_definitions(hayfork_files PRIVATE HAYFORK_LINK_ARCHIVE)
  target_link_options(hayfork_files INTERFACE ${HAYFORK_ARCHIVE_LINK_OPTIONS})
else()
  target_include_directories(hayfork_files SYSTEM PRIVATE
    ${HAYFORK_archive_INCLUDE} ${HAYFORK_lz4_INCLUDE})
  target_link_libraries(hayfork_files PRIVATE ${CMAKE_DL_LIBS})
endif()

if(TARGET hayfork_dep::isal)
  target_link_libraries(hayfork_files PRIVATE hayfork_dep::isal)
  target_compile_definitions(hayfork_files PRIVATE HAYFORK_WITH_ISAL)
else()
  hayfork_find(z zlib.h zlib1g-dev)
  target_link_libraries(hayfork_files PRIVATE hayfork_dep::z)
endif()
