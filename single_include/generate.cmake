# Embeds the files of single_include/page in include/hintsynth/view/page_files.hpp, and then joins
# the headers into single_include/hintsynth/{hintsynth,runtime,paper}.hpp.
#
#   cmake -P single_include/generate.cmake                 writes them
#   cmake -DCHECK=ON -P single_include/generate.cmake      fails if they are out of date
#   cmake -DOUTPUT=dir -P single_include/generate.cmake    writes the joined headers to dir/hintsynth
cmake_minimum_required(VERSION 3.20)

set(sources "${CMAKE_CURRENT_LIST_DIR}/../include")
if(NOT OUTPUT)
  set(OUTPUT "${CMAKE_CURRENT_LIST_DIR}")
endif()

# Appends `header` to `joined`, after the headers that it includes, unless it is in `seen`.
function(append_header header)
  if(header IN_LIST seen)
    return()
  endif()
  list(APPEND seen "${header}")
  file(READ "${sources}/${header}" text)
  set(directive "#include \"(hintsynth/[^\"]+)\"\n")
  string(REGEX MATCHALL "${directive}" includes "${text}")
  foreach(line IN LISTS includes)
    string(REGEX REPLACE "${directive}" "\\1" included "${line}")
    append_header("${included}")
  endforeach()
  # A generated C++ controller's own #include stands in a string, never at the start of a line.
  foreach(line IN LISTS includes)
    string(REPLACE "\n${line}" "\n" text "${text}")
  endforeach()
  string(REGEX REPLACE "\n#pragma once\n\n*" "\n\n" text "${text}")
  string(REGEX REPLACE "\n\n\n+namespace" "\n\nnamespace" text "${text}")
  set(joined "${joined}\n// ---- ${header} ----\n${text}" PARENT_SCOPE)
  set(seen "${seen}" PARENT_SCOPE)
endfunction()

# For a header that people read: `joined` gets its standard headers once, at the top, a namespace
# stays open from one file to the next, and each file's first comment is a heading.
function(read_as_one_file)
  string(REGEX MATCHALL "#include <[a-z_]+>\n" standard "${joined}")
  list(REMOVE_DUPLICATES standard)
  list(SORT standard)
  list(JOIN standard "" standard)
  string(REGEX REPLACE "\n(#include <[a-z_]+>\n)+" "" joined "${joined}")
  foreach(space hintsynth hintsynth::reference)
    string(REGEX REPLACE "}  // namespace ${space}\n\n((//[^\n]*\n)+)\nnamespace ${space} {\n" "\\1"
           joined "${joined}")
  endforeach()
  string(REGEX REPLACE "// ---- [^\n]* ----\n// " "// ==== " joined "${joined}")
  string(REGEX REPLACE "\n *// NOLINT[^\n]*" "" joined "${joined}")
  string(REGEX REPLACE "\n\n// ==== [^\n]*\n*$" "" joined "${joined}")
  set(joined "\n${standard}${joined}" PARENT_SCOPE)
endfunction()

function(update path text)
  set(old "")
  if(EXISTS "${path}")
    file(READ "${path}" old)
  endif()
  if(old STREQUAL text)
    return()
  elseif(CHECK)
    message(FATAL_ERROR "${path} is out of date; run: cmake -P single_include/generate.cmake")
  endif()
  file(WRITE "${path}" "${text}")
endfunction()

function(emit name body)
  string(CONCAT text
    "// hintsynth: controllers from LTL and a few examples.\n"
    "// Generated from include/ by single_include/generate.cmake. Do not edit.\n"
    "#pragma once\n" "${body}")
  update("${OUTPUT}/hintsynth/${name}" "${text}")
endfunction()

# page/run.js becomes the string run_js.
string(CONCAT embedded
  "// The scripts and the style sheet of the page.\n"
  "// Generated from single_include/page by single_include/generate.cmake. Do not edit.\n"
  "#pragma once\n\n#include <string_view>\n\nnamespace hintsynth::detail {\n\n")
file(GLOB page_files "${CMAKE_CURRENT_LIST_DIR}/page/*.js" "${CMAKE_CURRENT_LIST_DIR}/page/*.css")
foreach(path IN LISTS page_files)
  cmake_path(GET path FILENAME name)
  string(MAKE_C_IDENTIFIER "${name}" name)
  file(READ "${path}" text)
  string(APPEND embedded "inline constexpr std::string_view ${name} = R\"file(\n${text})file\";\n\n")
endforeach()
update("${sources}/hintsynth/view/page_files.hpp" "${embedded}}  // namespace hintsynth::detail\n")

# hintsynth.hpp holds the other two under their own guards, so a program may include all three.
set(seen "")
foreach(part runtime paper)
  set(joined "")
  append_header(hintsynth/${part}.hpp)
  if(part STREQUAL paper)
    read_as_one_file()
  endif()
  string(TOUPPER "HINTSYNTH_SINGLE_${part}" guard)
  set(${part} "\n#ifndef ${guard}\n#define ${guard}\n${joined}\n#endif\n")
  emit(${part}.hpp "${${part}}")
endforeach()

set(joined "")
append_header(hintsynth/support/compiler.hpp)
set(compiler "${joined}")
set(joined "")
append_header(hintsynth/hintsynth.hpp)
emit(hintsynth.hpp "${compiler}${runtime}${paper}${joined}")
