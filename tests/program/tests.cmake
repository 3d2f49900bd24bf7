add_dependencies(test_programs hintsynth_cli)
if(UNIX)
  foreach(script commands explaining reviewing failures pitfalls routes other_tools fitness headers)
    add_test(NAME program_${script}
             COMMAND sh ${CMAKE_CURRENT_LIST_DIR}/${script}.sh $<TARGET_FILE:hintsynth_cli>)
  endforeach()
endif()
if(UNIX AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  foreach(script generated overlaps reading_code sleeping watching)
    add_test(NAME program_${script}
             COMMAND sh ${CMAKE_CURRENT_LIST_DIR}/${script}.sh $<TARGET_FILE:hintsynth_cli>
                     ${CMAKE_CXX_COMPILER})
  endforeach()
endif()
