# The quick start, from nothing but the single header. Checks of the project's upkeep are in .ci.
add_executable(quickstart EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/quickstart.cpp)
target_include_directories(quickstart PRIVATE ${PROJECT_SOURCE_DIR}/single_include)
target_compile_features(quickstart PRIVATE cxx_std_20)
target_compile_options(quickstart PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
add_dependencies(test_programs quickstart)
add_test(NAME quickstart COMMAND quickstart)
set_tests_properties(quickstart PROPERTIES
  PASS_REGULAR_EXPRESSION "g1 = 1, g2 = 0\ng1 = 0, g2 = 1\ng1 = 0, g2 = 0\n")
