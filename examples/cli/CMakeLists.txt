# Nearly all of a run is spent in these files. They come first, so that the linker keeps their
# copies of the library's inline functions.
set(hot_sources solve.cpp heap.cpp)
file(GLOB cold_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM cold_sources ${hot_sources})

add_executable(hintsynth_cli ${hot_sources} ${cold_sources})
find_package(Threads REQUIRED)
target_link_libraries(hintsynth_cli PRIVATE hintsynth::hintsynth Threads::Threads)
target_compile_definitions(hintsynth_cli PRIVATE HINTSYNTH_VERSION="${PROJECT_VERSION}")
set_target_properties(hintsynth_cli PROPERTIES
  OUTPUT_NAME hintsynth RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  # -O3 only makes the solver larger, and the rest compiles twice as fast at -O1.
  set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
  set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  # Loading the shared C++ library takes longer than most syntheses.
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" HINTSYNTH_HAS_STATIC_RUNTIME)
  if(HINTSYNTH_HAS_STATIC_RUNTIME)
    target_link_options(hintsynth_cli PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()

if(top_level)
  # Unlike Ninja, make would use one core unless told otherwise.
  set(run_program COMMAND hintsynth_cli)
  if(CMAKE_GENERATOR STREQUAL "Unix Makefiles")
    cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
    set(run_program
      COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS --unset=MAKELEVEL
              ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR}
              --target hintsynth_cli --parallel ${cores}
      COMMAND ${PROJECT_BINARY_DIR}/hintsynth${CMAKE_EXECUTABLE_SUFFIX})
  endif()
  add_custom_target(demo ${run_program} examples/mutex.hints
                    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} USES_TERMINAL)
endif()
