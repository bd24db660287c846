# Copies Qt's plug-ins, the libraries that they and `program` need, and the fonts into an archive,
# with their licences. It takes them from the packages of the Debian or Ubuntu that builds it.
cmake_policy(VERSION 3.22)
set(private ${CMAKE_INSTALL_PREFIX}/lib/multidrop)
set(licences ${CMAKE_INSTALL_PREFIX}/share/doc/multidrop/licences)

set(plugins
  platforms/libqxcb.so platforms/libqoffscreen.so platforms/libqwayland-generic.so
  wayland-shell-integration/libxdg-shell.so wayland-decoration-client/libbradient.so
  platforminputcontexts/libcomposeplatforminputcontextplugin.so
  platforminputcontexts/libibusplatforminputcontextplugin.so
  imageformats/libqjpeg.so printsupport/libcupsprintersupport.so tls/libqopensslbackend.so)
set(fonts
  "opentype/courier-prime/Courier Prime.otf" "opentype/courier-prime/Courier Prime Sans.otf"
  opentype/urw-base35/NimbusSans-Regular.otf opentype/urw-base35/NimbusSans-Bold.otf
  truetype/dejavu/DejaVuSans.ttf truetype/dejavu/DejaVuSans-Bold.ttf
  truetype/dejavu/DejaVuSansMono.ttf truetype/dejavu/DejaVuSansMono-Bold.ttf)

foreach(plugin IN LISTS plugins)
  cmake_path(GET plugin PARENT_PATH kind)
  file(INSTALL ${plugin_folder}/${plugin} DESTINATION ${private}/plugins/${kind})
endforeach()
list(TRANSFORM plugins PREPEND ${plugin_folder}/)
list(TRANSFORM fonts PREPEND /usr/share/fonts/)
file(INSTALL ${fonts} DESTINATION ${CMAKE_INSTALL_PREFIX}/share/multidrop/fonts)

# The C and C++ run-time libraries must be the system's own. So is OpenSSL, which Qt opens by name,
# so that it gets the system's security updates.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${program} MODULES ${plugins}
  RESOLVED_DEPENDENCIES_VAR libraries
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\\+\\+|ssl|crypto)\\.so")
file(INSTALL ${libraries} DESTINATION ${private} FOLLOW_SYMLINK_CHAIN)
foreach(library IN LISTS libraries)
  # A library's own search path would hide the program's.
  file(REAL_PATH ${library} library)
  cmake_path(GET library FILENAME name)
  file(RPATH_REMOVE FILE ${private}/${name})
  # dpkg may know the file under /lib or under /usr/lib.
  string(REGEX REPLACE "^(/usr)?/lib/" "*/lib/" pattern ${library})
  list(APPEND patterns ${pattern})
endforeach()

execute_process(COMMAND dpkg-query --search ${patterns} ${plugins} ${fonts}
  OUTPUT_VARIABLE owners COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "(:[a-z0-9]+)?: [^\n]*\n" ";" packages "${owners}")
list(REMOVE_DUPLICATES packages)
list(REMOVE_ITEM packages "")
list(SORT packages)
# Debian's copyright files refer to the common licences rather than repeat them.
file(INSTALL /usr/share/common-licenses DESTINATION ${licences})
foreach(package IN LISTS packages)
  file(COPY_FILE /usr/share/doc/${package}/copyright ${licences}/${package})
endforeach()
execute_process(COMMAND dpkg-query --show
  "--showformat=\${Package}: apt-get source \${source:Package}=\${source:Version}\n" ${packages}
  OUTPUT_FILE ${licences}/SOURCES COMMAND_ERROR_IS_FATAL ANY)
