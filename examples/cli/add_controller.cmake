# hintsynth_add_controller(TARGET FILE
#   [NAME prefix]                  of the generated names; default: the stem of FILE
#   [FORMAT c|cpp]                 default: c
#   [STYLE readable|smallest|table|branches]
#                                  default: readable, unless that is much larger
#   [MONITOR]                      also generate the assumption monitor
#   [PROTECT]                      detect a flipped bit in the state, and fall back
#   [TICKLESS]                     add the functions with which firmware sleeps
#   [TELEMETRY]                    add outputs for reasons, modes and the time left (C only)
#   [REPLAY]                       also generate the test that replays the examples
#   [DEFINE name=value...]         set parameters of the problem
#   [LIKE controller]              keep this saved controller's behaviour wherever possible
#   [HINTS file...]                more examples
#   [OPTIONS argument...])         passed on to the program
#
# Synthesises FILE at build time, and puts STEM.h on the include path of TARGET.
include_guard(GLOBAL)
cmake_policy(VERSION 3.20)

set(HINTSYNTH_PROGRAM "" CACHE FILEPATH
    "A hintsynth program for the build machine; empty to find or build one")
set(HINTSYNTH_HOST_ARGUMENTS "" CACHE STRING
    "CMake arguments for building that program when cross-compiling")

# Sets `program` to what a command runs, and `dependencies` to what it waits for.
function(_hintsynth_find_program)
  set(sources "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../..")
  if(HINTSYNTH_PROGRAM)
    set(program "${HINTSYNTH_PROGRAM}")
  elseif(TARGET hintsynth::cli)
    set(program "$<TARGET_FILE:hintsynth::cli>")
  elseif(EXISTS "${sources}/examples/cli/CMakeLists.txt")
    set(build "${CMAKE_BINARY_DIR}/hintsynth_host")
    set(program "${build}/bin/hintsynth")
    if(CMAKE_HOST_WIN32)
      string(APPEND program .exe)
    endif()
    set(host_build hintsynth_host)
    if(NOT TARGET hintsynth_host)
      # In a cross build these variables describe the target.
      set(host_cmake "${CMAKE_COMMAND}" -E env --unset=CXX --unset=CXXFLAGS --unset=LDFLAGS
                     --unset=CMAKE_TOOLCHAIN_FILE "${CMAKE_COMMAND}")
      add_custom_target(hintsynth_host
        COMMAND ${host_cmake} -S "${sources}" -B "${build}" --log-level=WARNING
                -G "${CMAKE_GENERATOR}" "-DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM}"
                "-DHINTSYNTH_PROGRAM_DIRECTORY=${build}/bin" ${HINTSYNTH_HOST_ARGUMENTS}
        COMMAND ${host_cmake} --build "${build}" --config Release --target hintsynth_cli
        BYPRODUCTS "${program}"
        COMMENT "Building hintsynth for the build machine" VERBATIM)
    endif()
  else()
    find_program(HINTSYNTH_FOUND_PROGRAM hintsynth NO_CMAKE_FIND_ROOT_PATH)
    if(NOT HINTSYNTH_FOUND_PROGRAM)
      message(FATAL_ERROR "hintsynth_add_controller: no hintsynth program was found; "
                          "set HINTSYNTH_PROGRAM to one that runs on this machine")
    endif()
    set(program "${HINTSYNTH_FOUND_PROGRAM}")
  endif()
  set(program "${program}" PARENT_SCOPE)
  set(dependencies "${program}" ${host_build} PARENT_SCOPE)
endfunction()

function(hintsynth_add_controller target file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "MONITOR;PROTECT;REPLAY;TICKLESS;TELEMETRY" "NAME;FORMAT;STYLE;LIKE"
                        "DEFINE;HINTS;OPTIONS")
  if(NOT TARGET ${target})
    message(FATAL_ERROR "hintsynth_add_controller: there is no target named ${target}")
  elseif(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "hintsynth_add_controller: unknown argument ${arg_UNPARSED_ARGUMENTS}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "hintsynth_add_controller: ${arg_KEYWORDS_MISSING_VALUES} needs a value")
  elseif(NOT DEFINED arg_FORMAT)
    set(arg_FORMAT c)
  elseif(NOT arg_FORMAT MATCHES "^(c|cpp)$")
    message(FATAL_ERROR "hintsynth_add_controller: FORMAT is c or cpp, not ${arg_FORMAT}")
  endif()

  cmake_path(ABSOLUTE_PATH file NORMALIZE)
  cmake_path(GET file STEM LAST_ONLY stem)
  set(directory "${CMAKE_CURRENT_BINARY_DIR}/${target}_controllers")
  set(header "${directory}/${stem}.h")
  string(MAKE_C_IDENTIFIER "${target}_${stem}_controller" generator)
  if(stem MATCHES "[^ -~]")  # Characters outside ASCII have all become the same underscore.
    string(HEX "${stem}" bytes)
    string(APPEND generator "_${bytes}")
  endif()
  if(TARGET ${generator})
    message(FATAL_ERROR "hintsynth_add_controller: ${target} already has a ${stem}.h")
  endif()

  _hintsynth_find_program()
  set(arguments "${file}" --format ${arg_FORMAT} -o "${header}" --hide-status ${arg_OPTIONS})
  if(DEFINED arg_NAME)
    list(APPEND arguments --name "${arg_NAME}")
  endif()
  if(DEFINED arg_STYLE)
    list(APPEND arguments --code-style "${arg_STYLE}")
  endif()
  foreach(switch IN ITEMS monitor protect replay tickless telemetry)
    string(TOUPPER ${switch} keyword)
    if(arg_${keyword})
      list(APPEND arguments --${switch})
    endif()
  endforeach()
  foreach(setting IN LISTS arg_DEFINE)
    list(APPEND arguments -D "${setting}")
  endforeach()
  if(DEFINED arg_LIKE)
    cmake_path(ABSOLUTE_PATH arg_LIKE NORMALIZE)
    list(APPEND arguments --like "${arg_LIKE}")
    list(APPEND dependencies "${arg_LIKE}")
  endif()
  foreach(hints IN LISTS arg_HINTS)
    cmake_path(ABSOLUTE_PATH hints NORMALIZE)
    list(APPEND arguments --hints "${hints}")
    list(APPEND dependencies "${hints}")
  endforeach()

  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${directory}"
    COMMAND "${program}" ${arguments}
    DEPENDS "${file}" ${dependencies}
    COMMENT "Synthesising ${stem}.h" VERBATIM)
  # A target of its own, because a rule is only visible in the directory that declares it.
  add_custom_target(${generator} DEPENDS "${header}")
  add_dependencies(${target} ${generator})

  get_target_property(type ${target} TYPE)
  set(scope PUBLIC)
  set(link_properties LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set(scope INTERFACE)
    set(link_properties INTERFACE_LINK_LIBRARIES)
  endif()
  target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${directory}>")
  if(arg_FORMAT STREQUAL "cpp")
    # target_link_libraries would force its keyword form on the rest of the caller's project.
    foreach(property IN LISTS link_properties)
      set_property(TARGET ${target} APPEND PROPERTY ${property}
                   "$<BUILD_INTERFACE:hintsynth::runtime>")
    endforeach()
  endif()
endfunction()
