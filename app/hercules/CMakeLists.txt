# The devices' logic, which tests and the fuzzer link too.
file(GLOB adapters CONFIGURE_DEPENDS adapters/*.cpp)
add_library(multidrop_adapters STATIC ${adapters})
target_link_libraries(multidrop_adapters PUBLIC multidrop_core)
multidrop_unite(multidrop_adapters ${adapters})

# The module that Hercules loads. Its threads outlive `rmmod`, so it is never unloaded.
find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(multidrop-hercules MODULE ${sources})
target_link_libraries(multidrop-hercules PRIVATE multidrop_adapters Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(multidrop-hercules PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
set_target_properties(multidrop-hercules PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
multidrop_unite(multidrop-hercules ${sources})

# Each guest's configuration finds the module two folders up, both here and where it is installed.
file(GLOB_RECURSE guests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/guests guests/*)
foreach(file IN LISTS guests)
  configure_file(guests/${file} ${PROJECT_BINARY_DIR}/hercules/${file} COPYONLY)
endforeach()
# Under lib, CPack would take the module for a shared library, and call ldconfig.
install(TARGETS multidrop-hercules DESTINATION libexec/multidrop)
install(DIRECTORY guests/ DESTINATION libexec/multidrop/hercules USE_SOURCE_PERMISSIONS)
