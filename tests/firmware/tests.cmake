set(firmware_sources "${CMAKE_CURRENT_LIST_DIR}")
set(firmware_checks "${CMAKE_CURRENT_BINARY_DIR}/generated_code")

# Generated code against its machine. The C is built as C++ here, so one compiler is enough.
# These tests take a sample of the random controllers; .ci/steps/50-generated-code.sh takes all.
hintsynth_add_on_engine(generate_checks "${firmware_sources}/generate_checks.cpp")
file(GLOB firmware_problems "${PROJECT_SOURCE_DIR}/examples/*.hints" "${firmware_sources}/*.hints")
# The program solves the problems, which spares compiling the synthesiser once more.
set(solve_firmware_problems)
foreach(problem IN LISTS firmware_problems)
  cmake_path(GET problem STEM stem)
  list(APPEND solve_firmware_problems
       COMMAND hintsynth_cli -q "${problem}" -o "${firmware_checks}/${stem}.json")
endforeach()
add_custom_command(OUTPUT "${firmware_checks}/check.c" "${firmware_checks}/check.cpp"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${firmware_checks}"
  ${solve_firmware_problems}
  COMMAND generate_checks sample "${firmware_checks}" ${firmware_problems}
  DEPENDS generate_checks hintsynth_cli ${firmware_problems} VERBATIM)
add_custom_target(generated_checks DEPENDS "${firmware_checks}/check.c")
set_source_files_properties("${firmware_checks}/check.c" PROPERTIES LANGUAGE CXX)
foreach(language c cpp)
  add_executable(check_${language} EXCLUDE_FROM_ALL "${firmware_checks}/check.${language}")
  target_link_libraries(check_${language} PRIVATE hintsynth::runtime)
  target_compile_options(check_${language} PRIVATE -O0)
  add_dependencies(check_${language} generated_checks)
  add_dependencies(test_programs check_${language})
  add_test(NAME generated_${language} COMMAND check_${language})
endforeach()
target_compile_definitions(check_cpp PRIVATE HINTSYNTH_UNROLL=1)

# Their static_asserts are the test.
foreach(source tests/firmware/compile_checks.cpp examples/compile_time.cpp)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/${source}")
  target_link_libraries(${name} PRIVATE hintsynth::compile_time)
  target_compile_options(${name} PRIVATE -O0)
  add_dependencies(test_programs ${name})
  add_test(NAME ${name} COMMAND ${name})
endforeach()

function(add_refusal case message)
  add_test(NAME refuses_${case}
    COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -fsyntax-only -D${case} ${ARGN}
            "-I${PROJECT_SOURCE_DIR}/include" "${firmware_sources}/refused.cpp")
  set_tests_properties(refuses_${case} PROPERTIES PASS_REGULAR_EXPRESSION "${message}")
endfunction()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(limit -fconstexpr-steps=2000000000)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set(limit -fconstexpr-ops-limit=4000000000)
  endif()
  add_refusal(NO_DECODE "DecodesOutputs")
  add_refusal(NO_DESCRIBE "HasDescribeFunction")
  add_refusal(TOO_FEW_NAMES "one name for each enumerator")
  add_refusal(WRONG_CODEC "one part for each input")
  add_refusal(UNFIT "UNFIT: line 4" ${limit})
  add_refusal(UNCHECKED "abort" ${limit})
  add_refusal(PAST_THE_END "abort" ${limit})
  add_refusal(MISSPELT "line 3, column 13.*`buton`" ${limit})
  # It also uses the controller, which must not add a second error.
  set_tests_properties(refuses_MISSPELT PROPERTIES FAIL_REGULAR_EXPRESSION " error: .* error: ")
  add_refusal(IMPOSSIBLE "UNREALIZABLE.*follo.*on line 3 .*hint on line 5" ${limit})
  string(REGEX REPLACE "=.*" "=200000" low_limit ${limit})
  add_refusal(OUT_OF_STEPS "passed its limit" ${low_limit})
  add_refusal(TOO_OLD "needs C..20" -std=c++17)
  set_tests_properties(refuses_OUT_OF_STEPS refuses_TOO_OLD PROPERTIES
                       FAIL_REGULAR_EXPRESSION " error: .* error: ")
endif()

add_dependencies(test_programs hintsynth_cli)
add_test(NAME examples_on_board
  COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:hintsynth_cli>"
          "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DWORK=${CMAKE_CURRENT_BINARY_DIR}/examples_on_board"
          -P "${firmware_sources}/examples_on_board.cmake")
set_tests_properties(examples_on_board PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
