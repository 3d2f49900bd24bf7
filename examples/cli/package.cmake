# Install rules, the files for find_package and pkg-config, and the CPack archive.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_directory "${CMAKE_INSTALL_DATADIR}/cmake/hintsynth")
set(staging "${PROJECT_BINARY_DIR}/package")

set_target_properties(hintsynth_runtime PROPERTIES EXPORT_NAME runtime)
set_target_properties(hintsynth_compile_time PROPERTIES EXPORT_NAME compile_time)
install(TARGETS hintsynth hintsynth_runtime hintsynth_compile_time EXPORT hintsynth
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
if(TARGET hintsynth_cli)
  set_target_properties(hintsynth_cli PROPERTIES EXPORT_NAME cli EXCLUDE_FROM_ALL OFF)
  install(TARGETS hintsynth_cli EXPORT hintsynth)
endif()
install(DIRECTORY include/hintsynth TYPE INCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)
install(EXPORT hintsynth NAMESPACE hintsynth:: FILE hintsynth-targets.cmake
        DESTINATION "${package_directory}")

file(CONFIGURE OUTPUT "${staging}/hintsynth-config.cmake" @ONLY CONTENT [[
include("${CMAKE_CURRENT_LIST_DIR}/hintsynth-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/add_controller.cmake")
]])
# A 32-bit firmware build uses the package of its 64-bit build machine.
# A project that asks for 1.0 keeps configuring, as nearly all of its programs keep working.
write_basic_package_version_file("${staging}/hintsynth-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES "${staging}/hintsynth-config.cmake" "${staging}/hintsynth-config-version.cmake"
              "${CMAKE_CURRENT_LIST_DIR}/add_controller.cmake"
        DESTINATION "${package_directory}")

# Relative to the file itself, so that the archive can be unpacked anywhere.
file(RELATIVE_PATH headers "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(CONFIGURE OUTPUT "${staging}/hintsynth.pc" @ONLY CONTENT [[
includedir=${pcfiledir}/@headers@

Name: hintsynth
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
]])
install(FILES "${staging}/hintsynth.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(top_level)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "${PROJECT_BINARY_DIR}/")
  include(CPack)
endif()
