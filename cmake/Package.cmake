# `cmake --install`, and `cpack` for a Debian package or, with `-G TGZ`, a relocatable archive.
include(GNUInstallDirs)
set(MULTIDROP_RELEASE_DATE 2026-12-31)
set(MULTIDROP_MAINTAINER "The Multidrop authors <authors@multidrop.invalid>" CACHE STRING
  "Who answers for the Debian package")
set(made ${PROJECT_BINARY_DIR}/packaging)

configure_file(packaging/multidrop.metainfo.xml.in ${made}/app.multidrop.Multidrop.metainfo.xml @ONLY)
execute_process(COMMAND date --utc --rfc-email --date=${MULTIDROP_RELEASE_DATE}
  OUTPUT_VARIABLE changelog_date OUTPUT_STRIP_TRAILING_WHITESPACE)
foreach(name IN ITEMS multidrop.1 changelog)
  configure_file(packaging/${name}.in ${made}/${name} @ONLY)
  execute_process(COMMAND gzip --best --no-name --keep --force ${made}/${name}
    COMMAND_ERROR_IS_FATAL ANY)
endforeach()

install(TARGETS multidrop)
install(FILES packaging/multidrop.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${made}/app.multidrop.Multidrop.metainfo.xml
  DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES resources/icons/multidrop.svg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${made}/multidrop.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md CONTRIBUTING.md LICENSE ${made}/changelog.gz TYPE DOC)
install(FILES packaging/lintian-overrides DESTINATION ${CMAKE_INSTALL_DATADIR}/lintian/overrides
  RENAME multidrop)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY resources/decks resources/help resources/programs
  DESTINATION ${CMAKE_INSTALL_DOCDIR}/resources)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT ${MULTIDROP_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "five terminals of the mainframe age")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Emulates the IBM 2265, SD 1110, IBM Displaywriter, IBM 2250 and CDC 731/732,
in a window or under a script, on line to Hercules, SIMH, a serial port or
a built-in host.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION comm)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-courier-prime, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, fonts-urw-base35, qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, hercules, python3, simh")
include(cmake/Archive.cmake)
include(CPack)
