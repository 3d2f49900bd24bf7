# `cmake --build build --target bench` builds these. docs/performance.md says how to run them.
add_custom_target(bench DEPENDS hintsynth_cli)
foreach(name ablation ask calls kernel refine teach)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE hintsynth::hintsynth)
  set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
  add_dependencies(bench bench_${name})
endforeach()
