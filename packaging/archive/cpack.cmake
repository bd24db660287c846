# CPack reads this for each kind of package. Only an archive gets the `archive` component.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${CPACK_MULTIDROP_BUILD_FOLDER} multidrop archive /)
endif()
