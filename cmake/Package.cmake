# `cmake --install`, and `cpack` for a Debian package.
include(GNUInstallDirs)
install(TARGETS multidrop)
install(FILES packaging/multidrop.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES resources/icons/multidrop.svg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES packaging/multidrop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY resources/decks resources/help resources/programs
  DESTINATION ${CMAKE_INSTALL_DOCDIR}/resources)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Multidrop authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "five terminals of the mainframe age")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Emulates the IBM 2265, SD 1110, IBM Displaywriter, IBM 2250 and CDC 731/732.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION comm)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-courier-prime, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-urw-base35)
include(CPack)
