# A lift and a gas burner on a Cortex-M3, each from its .hints file to an image. From the top of the
# repository:
#   cmake -S examples/firmware -B build/firmware --toolchain cortex-m3.cmake
#   cmake --build build/firmware --target run
cmake_minimum_required(VERSION 3.20)
project(example_firmware C)

add_subdirectory(../.. hintsynth) # Or find_package(hintsynth), or FetchContent.

add_executable(lift main.c board.c)
hintsynth_add_controller(lift ../lift.hints MONITOR REPLAY)

add_executable(burner burner.c board.c)
hintsynth_add_controller(burner ../timed/burner.hints PROTECT)

foreach(image lift burner)
  target_compile_options(${image} PRIVATE -std=c99 -Os -Wall -Wextra -Wpedantic -Wconversion -Werror)
  target_link_options(${image} PRIVATE -nostartfiles -T "${PROJECT_SOURCE_DIR}/board.ld")
  set_target_properties(${image} PROPERTIES SUFFIX .elf LINK_DEPENDS "${PROJECT_SOURCE_DIR}/board.ld")
endforeach()

add_custom_target(run USES_TERMINAL
  COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:lift>
  COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:burner>)
