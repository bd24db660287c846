# Compiles each folder of `target` as one unit, which builds and lints several times faster. So
# names that are private to a file must still differ within its folder.
# With MULTIDROP_UNITY off, files compile singly, and the system's headers are precompiled.
function(multidrop_unite target)
  list(LENGTH ARGN count)
  if(NOT MULTIDROP_UNITY AND count GREATER 4)
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.h)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MULTIDROP_UNITY} UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  foreach(file IN LISTS ARGN)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${file})
    get_filename_component(folder ${name} DIRECTORY)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
