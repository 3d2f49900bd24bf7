# These two see only the single header.
add_executable(paper_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/paper.cpp)
add_executable(paper_lab EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/lab.cpp)
foreach(name paper_example paper_lab)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/single_include)
  target_compile_features(${name} PRIVATE cxx_std_20)
  target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  add_dependencies(test_programs ${name})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
set_tests_properties(paper_example PROPERTIES
  PASS_REGULAR_EXPRESSION "\n0 -> 1 on r1 & r2 / g1 & !g2\n")
