# The program is three units, as each unit parses and compiles much of the library again. Each is
# optimised only as far as its share of a run deserves. They are linked in this order, so that the
# linker keeps the fastest copy of each inline function.
set(engine_sources engine.cpp)
set(files_sources inputs.cpp run.cpp table_writers.cpp heap.cpp)
file(GLOB commands_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM commands_sources ${engine_sources} ${files_sources})

find_package(Threads REQUIRED)
set(objects)
foreach(unit engine files commands)
  add_library(hintsynth_${unit} OBJECT EXCLUDE_FROM_ALL ${${unit}_sources})
  target_link_libraries(hintsynth_${unit} PRIVATE hintsynth::hintsynth Threads::Threads)
  target_compile_definitions(hintsynth_${unit} PRIVATE HINTSYNTH_VERSION="${PROJECT_VERSION}")
  set_target_properties(hintsynth_${unit} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  list(APPEND objects $<TARGET_OBJECTS:hintsynth_${unit}>)
endforeach()

add_executable(hintsynth_cli ${objects})
target_link_libraries(hintsynth_cli PRIVATE Threads::Threads)
set_target_properties(hintsynth_cli PROPERTIES LINKER_LANGUAGE CXX
  OUTPUT_NAME hintsynth RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  # The library throws nothing, and a failed allocation ends the program on the spot.
  target_compile_options(hintsynth_engine PRIVATE
    "$<$<CONFIG:Release>:-O2;-fno-exceptions;-funwind-tables>")
  target_compile_options(hintsynth_files PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_options(hintsynth_commands PRIVATE $<$<CONFIG:Release>:-O0>)
  # Loading the shared C++ library takes longer than most syntheses.
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" HINTSYNTH_HAS_STATIC_RUNTIME)
  if(HINTSYNTH_HAS_STATIC_RUNTIME)
    target_link_options(hintsynth_cli PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()

# Unlike Ninja, make would use one core unless told otherwise. So there, a custom target that needs
# `target` runs the command that this puts in `result`, in place of depending on it.
function(hintsynth_parallel_build result target)
  set(${result} "" PARENT_SCOPE)
  if(CMAKE_GENERATOR STREQUAL "Unix Makefiles")
    cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
    math(EXPR jobs "${cores} + 1")  # On two cores, the longest of three units must not start last.
    set(${result} COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS --unset=MAKELEVEL
        ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target ${target} --parallel ${jobs}
        PARENT_SCOPE)
  endif()
endfunction()

if(top_level)
  hintsynth_parallel_build(build_program hintsynth_cli)
  set(program hintsynth_cli)
  if(build_program)
    set(program ${PROJECT_BINARY_DIR}/hintsynth${CMAKE_EXECUTABLE_SUFFIX})
  endif()
  add_custom_target(demo ${build_program} COMMAND ${program} examples/mutex.hints
                    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} USES_TERMINAL)
endif()
