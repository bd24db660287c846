add_subdirectory(hercules)
add_subdirectory(script)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(multidrop ${sources})
target_link_libraries(multidrop PRIVATE multidrop_script)
target_compile_definitions(multidrop PRIVATE MULTIDROP_VERSION="${PROJECT_VERSION}")
add_dependencies(multidrop multidrop-hercules)
multidrop_unite(multidrop ${sources})
