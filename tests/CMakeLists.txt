find_package(Qt6 REQUIRED COMPONENTS Test)
find_program(MULTIDROP_PYTHON python3 REQUIRED)

function(multidrop_test_name file out)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${file})
  string(REGEX REPLACE "(_test)?\\.[a-z]+$" "" name ${name})
  set(${out} ${name} PARENT_SCOPE)
endfunction()

if(MULTIDROP_TESTS)
  # Each NAME_test.cpp is a QtTest program, linked to the layer that its folder mirrors.
  file(GLOB_RECURSE programs CONFIGURE_DEPENDS *_test.cpp)
  foreach(file IN LISTS programs)
    multidrop_test_name(${file} name)
    string(REPLACE "/" "_" target test_${name})
    set(layer multidrop_core)
    if(name MATCHES "^ui/")
      set(layer multidrop_ui)
    elseif(name MATCHES "^core/connection/")
      set(layer multidrop_connection)
    endif()
    add_executable(${target} ${file})
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
    target_link_libraries(${target} PRIVATE ${layer} Qt6::Test)
    # What the tests exercise is optimised; optimising the tests only slows the build.
    target_compile_options(${target} PRIVATE -O0)
    add_test(NAME ${name} COMMAND ${target})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT QT_QPA_PLATFORM=offscreen)
  endforeach()

  # Each NAME_test.py drives the real program, often against a real peer.
  file(GLOB_RECURSE drivers CONFIGURE_DEPENDS *_test.py)
  foreach(file IN LISTS drivers)
    multidrop_test_name(${file} name)
    add_test(NAME ${name} COMMAND ${MULTIDROP_PYTHON} -B ${file})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "MULTIDROP=$<TARGET_FILE:multidrop>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}")
  endforeach()

  # conformance/MODEL/NAME.script runs on the test line; a "# options:" line adds arguments.
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS conformance/*.script)
  foreach(file IN LISTS scripts)
    multidrop_test_name(${file} name)
    add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/conformance/run
      $<TARGET_FILE:multidrop> ${file})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120)
  endforeach()
endif()

if(MULTIDROP_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
  foreach(file IN LISTS benchmarks)
    get_filename_component(name ${file} NAME_WE)
    add_executable(benchmark_${name} ${file})
    target_link_libraries(benchmark_${name} PRIVATE multidrop_ui benchmark::benchmark)
  endforeach()
endif()
