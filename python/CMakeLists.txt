# The Python package. pip builds it through pyproject.toml; any other build leaves it ready to
# import in this folder's binary directory.
find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  hayfork_note_missing("Python 3.11 or later (Python.h)" python3-dev)
  return()
endif()

set(package_folder ${CMAKE_CURRENT_BINARY_DIR}/hayfork)

# FindPython learnt the stable ABI in CMake 3.26, which is later than Debian 12's.
file(GLOB sources CONFIGURE_DEPENDS src/*.c)
add_library(hayfork_python MODULE ${sources})
set_target_properties(hayfork_python PROPERTIES
  PREFIX "" OUTPUT_NAME _hayfork SUFFIX .abi3.so
  LIBRARY_OUTPUT_DIRECTORY ${package_folder} C_VISIBILITY_PRESET hidden)
target_compile_definitions(hayfork_python PRIVATE Py_LIMITED_API=0x030B0000)
target_link_libraries(hayfork_python PRIVATE Python::Module hayfork_files hayfork_lesson hayfork_static)
# Only PyInit__hayfork is exported, so a libhayfork in the same process cannot take the place of ours.
target_link_options(hayfork_python PRIVATE LINKER:--exclude-libs,ALL)

# A wheel's scripts cannot find the libraries that it bundles, so the command goes in the package,
# and the script is a launcher.
set(command_folder hayfork/libexec/${PROJECT_VERSION})
add_executable(hayfork_launcher launcher/launcher.c)
target_compile_definitions(hayfork_launcher PRIVATE COMMAND_IN_PACKAGES="${command_folder}/hayfork")

if(SKBUILD)
  # So that libraries from outside the system's folders, such as conda's, are found again.
  set_target_properties(hayfork_python hayfork PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS hayfork_python DESTINATION hayfork)
  install(TARGETS hayfork DESTINATION ${command_folder})
  install(PROGRAMS $<TARGET_FILE:hayfork_launcher> DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME hayfork)
else()
  file(GLOB old_links ${package_folder}/*.py ${package_folder}/*.pyi)
  file(GLOB package_files CONFIGURE_DEPENDS hayfork/*.py hayfork/*.pyi hayfork/py.typed)
  file(MAKE_DIRECTORY ${package_folder})
  foreach(link IN LISTS old_links)
    file(REMOVE ${link})
  endforeach()
  foreach(file IN LISTS package_files)
    get_filename_component(name ${file} NAME)
    file(CREATE_LINK ${file} ${package_folder}/${name} SYMBOLIC)
  endforeach()
endif()
