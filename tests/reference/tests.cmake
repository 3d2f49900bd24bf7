add_executable(paper_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/paper.cpp)
target_link_libraries(paper_example PRIVATE hintsynth::hintsynth)
target_compile_options(paper_example PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
add_dependencies(test_programs paper_example)
add_test(NAME paper_example COMMAND paper_example)
set_tests_properties(paper_example PROPERTIES
  PASS_REGULAR_EXPRESSION "state 0: both   asks, first  is granted -> state 1\n")
