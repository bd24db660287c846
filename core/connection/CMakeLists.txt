file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(multidrop_connection ${sources})
target_link_libraries(multidrop_connection PUBLIC multidrop_storage Qt6::Network Qt6::SerialPort)
multidrop_unite(multidrop_connection ${sources})
