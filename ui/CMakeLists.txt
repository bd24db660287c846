file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(multidrop_ui ${sources})
target_link_libraries(multidrop_ui PUBLIC multidrop_connection Qt6::Widgets Qt6::PrintSupport Qt6::Svg
  PRIVATE Qt6::Multimedia)
qt_add_resources(multidrop_ui sounds PREFIX / FILES panel/alarm.wav)
# GCC's -O2 alone vectorises a loop only if it knows the count, which no row of pixels has.
target_compile_options(multidrop_ui PRIVATE -ftree-vectorize)
multidrop_unite(multidrop_ui ${sources})
# Optimising the views under the sanitizers takes minutes, and the tests there hardly draw.
if(MULTIDROP_SANITIZE)
  target_compile_options(multidrop_ui PRIVATE -O0)
endif()
