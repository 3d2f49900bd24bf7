add_executable(frozen_client EXCLUDE_FROM_ALL
  ${CMAKE_CURRENT_LIST_DIR}/client.cpp ${CMAKE_CURRENT_LIST_DIR}/second_unit.cpp)
target_include_directories(frozen_client PRIVATE ${PROJECT_SOURCE_DIR}/single_include)
target_compile_features(frozen_client PRIVATE cxx_std_20)
target_compile_options(frozen_client PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
add_dependencies(test_programs frozen_client)
add_test(NAME frozen_client COMMAND frozen_client ${CMAKE_CURRENT_LIST_DIR})
