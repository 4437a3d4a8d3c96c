# Writes the playground as one file: cmake -DWASM=FILE -DOUTPUT=FILE -P assemble.cmake
#
# It fills the template of --explain=html. Where that page has one lesson, this has a form and the
# program that makes lessons.
cmake_minimum_required(VERSION 3.18)
set(here ${CMAKE_CURRENT_LIST_DIR})
get_filename_component(page ../src/lesson/page ABSOLUTE BASE_DIR ${here})
include(${page}/bundle.cmake)

execute_process(COMMAND base64 INPUT_FILE ${WASM} OUTPUT_VARIABLE program RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "base64 could not encode ${WASM}: ${status}")
endif()

file(READ ${page}/page.html template)
file(READ ${page}/page.css page_style)
file(READ ${here}/form.css form_style)
file(READ ${here}/form.html form)
bundle_modules(${here}/playground.js script modules)

if(NOT template MATCHES "^([^$]*)[$]([^$]*)[$]([^$]*)[$]([^$]*)$")
  message(FATAL_ERROR "page.html must have three gaps")
endif()
file(WRITE ${OUTPUT}
  "${CMAKE_MATCH_1}${page_style}${form_style}"
  "${CMAKE_MATCH_2}${form}<script id=\"program\" type=\"text/plain\">${program}</script>"
  "${CMAKE_MATCH_3}${script}${CMAKE_MATCH_4}")
