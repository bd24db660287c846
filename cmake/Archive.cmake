# The `archive` component: what the relocatable archive holds beyond an ordinary installation.
set(part COMPONENT archive EXCLUDE_FROM_ALL)

# DT_RPATH, unlike DT_RUNPATH, also serves the libraries that Qt and its plug-ins load.
set_target_properties(multidrop PROPERTIES INSTALL_RPATH $ORIGIN/../lib/multidrop)
target_link_options(multidrop PRIVATE LINKER:--disable-new-dtags)

install(FILES packaging/archive/qt.conf TYPE BIN ${part})
install(FILES packaging/archive/fonts.conf DESTINATION share/multidrop/fonts ${part})
install(CODE "
  set(program \"$<TARGET_FILE:multidrop>\")
  set(plugin_folder \"${QT6_INSTALL_PREFIX}/${QT6_INSTALL_PLUGINS}\")
  include(\"${PROJECT_SOURCE_DIR}/packaging/archive/deploy.cmake\")" ${part})

set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/packaging/archive/cpack.cmake)
set(CPACK_PACKAGE_FILE_NAME multidrop-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_MULTIDROP_BUILD_FOLDER ${PROJECT_BINARY_DIR})
