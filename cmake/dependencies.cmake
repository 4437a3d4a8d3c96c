# hayfork_find(<name> <header> <Debian package> [OPTIONAL]) makes the target hayfork_dep::<name>
# for the C library lib<name>, or stops with a message that names what is missing.
function(hayfork_find name header package)
  if(TARGET hayfork_dep::${name})
    return()
  endif()
  find_path(HAYFORK_${name}_INCLUDE ${header})
  find_library(HAYFORK_${name}_LIBRARY ${name})
  if(HAYFORK_${name}_INCLUDE AND HAYFORK_${name}_LIBRARY)
    add_library(hayfork_dep::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(hayfork_dep::${name} PROPERTIES
      IMPORTED_LOCATION ${HAYFORK_${name}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${HAYFORK_${name}_INCLUDE})
  elseif(NOT "OPTIONAL" IN_LIST ARGN)
    message(FATAL_ERROR "lib${name} and <${header}> are missing (Debian package: ${package})")
  endif()
endfunction()
