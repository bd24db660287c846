file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(multidrop_storage ${sources})
target_link_libraries(multidrop_storage PUBLIC multidrop_core Qt6::Core PRIVATE Qt6::Svg)
multidrop_unite(multidrop_storage ${sources})
