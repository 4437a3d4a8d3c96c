# Notes something that the build lacks, for hayfork_stop_if_missing.
function(hayfork_note_missing what package)
  set_property(GLOBAL APPEND PROPERTY hayfork_missing_things "${what}")
  set_property(GLOBAL APPEND PROPERTY hayfork_missing_packages ${package})
endfunction()

# Called last, so that one message names all that is missing.
function(hayfork_stop_if_missing)
  get_property(things GLOBAL PROPERTY hayfork_missing_things)
  get_property(packages GLOBAL PROPERTY hayfork_missing_packages)
  if(things)
    list(JOIN things ", " things)
    list(JOIN packages " " packages)
    message(FATAL_ERROR "Hayfork cannot be built without ${things}. On Debian and Ubuntu, run:\n"
                        "  apt-get install ${packages}\n")
  endif()
endfunction()

# hayfork_find(<name> <header> <Debian package> [OPTIONAL]) makes the target hayfork_dep::<name>
# for the C library lib<name>. An optional library that is missing gets no target.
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
    add_library(hayfork_dep::${name} INTERFACE IMPORTED GLOBAL)
    hayfork_note_missing("lib${name} (${header})" ${package})
  endif()
endfunction()
