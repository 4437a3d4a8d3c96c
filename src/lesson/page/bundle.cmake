# Joins JavaScript modules into one, so that a page is one file and building it needs no Node.js.
#
# Each module follows those that it imports, and loses its imports. So the modules may use only
# `import { a, b } from "./file.js";`, and their top-level names must all differ.

set(import_statement "import {[^}]*} from \"([^\"]+)\"")

# Adds a module to the list `modules`, after those that it needs.
function(list_modules module)
  file(READ ${module} source)
  get_filename_component(folder ${module} DIRECTORY)
  string(REGEX MATCHALL "\n${import_statement}" imports "${source}")

  foreach(import IN LISTS imports)
    string(REGEX REPLACE "\n${import_statement}" "\\1" name "${import}")
    get_filename_component(needed ${name} ABSOLUTE BASE_DIR ${folder})
    if(NOT needed IN_LIST modules)
      list_modules(${needed})
    endif()
  endforeach()
  set(modules ${modules} ${module} PARENT_SCOPE)
endfunction()

# Sets `script_out` to the script that runs `entry`, and `modules_out` to the files in it.
function(bundle_modules entry script_out modules_out)
  set(modules "")
  list_modules(${entry})

  set(script "")
  foreach(module IN LISTS modules)
    file(READ ${module} source)
    string(REGEX REPLACE "\n${import_statement};" "" source "${source}")
    string(APPEND script "\n${source}")
  endforeach()
  set(${script_out} "${script}" PARENT_SCOPE)
  set(${modules_out} ${modules} PARENT_SCOPE)
endfunction()
