add_executable(frozen_client EXCLUDE_FROM_ALL
  ${CMAKE_CURRENT_LIST_DIR}/client.cpp ${CMAKE_CURRENT_LIST_DIR}/second_unit.cpp)
target_include_directories(frozen_client PRIVATE ${PROJECT_SOURCE_DIR}/single_include)
target_compile_features(frozen_client PRIVATE cxx_std_20)
target_compile_options(frozen_client PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
add_dependencies(test_programs frozen_client)
add_test(NAME frozen_client COMMAND frozen_client ${CMAKE_CURRENT_LIST_DIR})

# The paper's example as it was released.
add_executable(frozen_paper EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/paper.cpp)
target_link_libraries(frozen_paper PRIVATE hintsynth::hintsynth)
target_compile_options(frozen_paper PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
add_dependencies(test_programs frozen_paper)
add_test(NAME frozen_paper COMMAND frozen_paper)
set_tests_properties(frozen_paper PROPERTIES
  PASS_REGULAR_EXPRESSION "state 0: both   asks, first  is granted -> state 1\n")
