cmake_minimum_required(VERSION 3.20)
project(hintsynth VERSION 2.0.0 LANGUAGES NONE
        DESCRIPTION "Controllers from LTL and a few examples")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(HINTSYNTH_INSTALL "Add hintsynth's install rules" ${top_level})
if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Firmware in C that only generates controllers needs no C++ compiler for its target.
if(top_level OR NOT CMAKE_CROSSCOMPILING)
  enable_language(CXX)
endif()

# The freestanding part, which is all that a generated C++ controller includes.
add_library(hintsynth_runtime INTERFACE)
add_library(hintsynth::runtime ALIAS hintsynth_runtime)
target_include_directories(hintsynth_runtime INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(hintsynth_runtime INTERFACE cxx_std_17)

add_library(hintsynth INTERFACE)
add_library(hintsynth::hintsynth ALIAS hintsynth)
target_link_libraries(hintsynth INTERFACE hintsynth::runtime)
target_compile_features(hintsynth INTERFACE cxx_std_20)

# The library, with the compiler's limits on constant evaluation lifted for hintsynth::compile.
add_library(hintsynth_compile_time INTERFACE)
add_library(hintsynth::compile_time ALIAS hintsynth_compile_time)
target_link_libraries(hintsynth_compile_time INTERFACE hintsynth::hintsynth)
target_compile_options(hintsynth_compile_time INTERFACE
  $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fconstexpr-ops-limit=4000000000>
  $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fconstexpr-loop-limit=100000000>
  $<$<COMPILE_LANG_AND_ID:CXX,Clang,AppleClang>:-fconstexpr-steps=2000000000>)

if(top_level OR NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(examples/cli)
  if(top_level)
    foreach(unit engine files commands)
      target_compile_options(hintsynth_${unit} PRIVATE $ENV{HINTSYNTH_WARNINGS})
    endforeach()
  endif()
  if(NOT CMAKE_CROSSCOMPILING)
    add_executable(hintsynth::cli ALIAS hintsynth_cli)
  endif()
  if(NOT top_level)
    set_target_properties(hintsynth_cli PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  # The generator expression keeps multi-configuration generators from adding a folder.
  if(HINTSYNTH_PROGRAM_DIRECTORY)
    set_target_properties(hintsynth_cli PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY "$<1:${HINTSYNTH_PROGRAM_DIRECTORY}>")
  endif()
endif()
include(examples/cli/add_controller.cmake)

if(top_level)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
if(HINTSYNTH_INSTALL)
  include(examples/cli/package.cmake)
endif()
