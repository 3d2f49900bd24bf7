find_package(Threads REQUIRED)

# A program of one unit, which compiles far faster unoptimised. The program's engines come first, so
# that the linker takes their optimised copies of the library's inline functions.
function(hintsynth_add_on_engine name)
  add_library(${name}_unit OBJECT EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name}_unit PRIVATE hintsynth::hintsynth)
  target_include_directories(${name}_unit PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_options(${name}_unit PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  set_target_properties(${name}_unit PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_executable(${name} EXCLUDE_FROM_ALL
    $<TARGET_OBJECTS:hintsynth_engine> $<TARGET_OBJECTS:${name}_unit>)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
endfunction()

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS *_test.cpp)
hintsynth_add_on_engine(hintsynth_tests main.cpp ${unit_tests})
target_compile_definitions(hintsynth_tests_unit PRIVATE HINTSYNTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_test(NAME unit COMMAND hintsynth_tests --quick)
set_tests_properties(unit PROPERTIES COST 100)  # The longest test should start first.

add_custom_target(test_programs)
add_dependencies(test_programs hintsynth_tests)
hintsynth_parallel_build(build_test_programs test_programs)
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
add_custom_target(check ${build_test_programs}
  COMMAND ${CMAKE_CTEST_COMMAND} --output-on-failure --timeout 600 --parallel ${cores} -C $<CONFIG>
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR} USES_TERMINAL)
if(NOT build_test_programs)
  add_dependencies(check test_programs)
endif()

# A folder adds its other tests in a tests.cmake, and makes test_programs depend on what they need.
file(GLOB test_lists CONFIGURE_DEPENDS */tests.cmake)
foreach(test_list IN LISTS test_lists)
  include(${test_list})
endforeach()
