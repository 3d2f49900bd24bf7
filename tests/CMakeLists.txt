# The unit tests are one unit, which compiles far faster unoptimised. The program's engines come
# first, so that the linker takes their optimised copies of the library's inline functions.
file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS *_test.cpp)
add_library(hintsynth_test_cases OBJECT EXCLUDE_FROM_ALL main.cpp ${unit_tests})
target_link_libraries(hintsynth_test_cases PRIVATE hintsynth::hintsynth)
target_include_directories(hintsynth_test_cases PRIVATE .)
target_compile_definitions(hintsynth_test_cases PRIVATE HINTSYNTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(hintsynth_test_cases PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
set_target_properties(hintsynth_test_cases PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

find_package(Threads REQUIRED)
add_executable(hintsynth_tests EXCLUDE_FROM_ALL
  $<TARGET_OBJECTS:hintsynth_engine> $<TARGET_OBJECTS:hintsynth_test_cases>)
target_link_libraries(hintsynth_tests PRIVATE Threads::Threads)
set_target_properties(hintsynth_tests PROPERTIES LINKER_LANGUAGE CXX)
add_test(NAME unit COMMAND hintsynth_tests)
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
