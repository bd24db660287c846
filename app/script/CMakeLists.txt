file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(multidrop_script ${sources})
target_link_libraries(multidrop_script PUBLIC multidrop_ui)
multidrop_unite(multidrop_script ${sources})
