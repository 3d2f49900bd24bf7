# Builds examples/firmware and runs its scenarios.
include("${CMAKE_CURRENT_LIST_DIR}/board.cmake")
if(missing)
  return()
endif()

# The host's flags do not suit the cross compiler.
unset(ENV{CFLAGS})
unset(ENV{LDFLAGS})
run("${CMAKE_COMMAND}" -S "${SOURCE}/examples/firmware" -B "${WORK}" "-DHINTSYNTH_PROGRAM=${PROGRAM}"
    -DCMAKE_TOOLCHAIN_FILE=cortex-m3.cmake)
run("${CMAKE_COMMAND}" --build "${WORK}" --target run)
