cmake_minimum_required(VERSION 3.22)
project(multidrop VERSION 0.3.0 LANGUAGES CXX)

option(MULTIDROP_TESTS "Build the tests" OFF)
option(MULTIDROP_BENCHMARKS "Build the benchmarks" OFF)
option(MULTIDROP_UNITY "Compile each folder as one unit, which is quicker for a whole build" ON)
option(MULTIDROP_SHARED "Link each layer as a shared library, for quick edits; not to install" OFF)
option(MULTIDROP_WERROR "Make every warning an error" OFF)
option(MULTIDROP_SANITIZE "Use the address and undefined-behaviour sanitizers" OFF)
option(MULTIDROP_FUZZ "Build the fuzzer; it needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Tables leave fields at their defaults on purpose. GCC 12's -Wrestrict misfires inside
# std::string's operator+ (GCC bug 105329).
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
  -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(MULTIDROP_WERROR)
  add_compile_options(-Werror)
endif()
if(MULTIDROP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(MULTIDROP_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# With shared layers, an edit relinks its own layer, and not the program and every test.
set(BUILD_SHARED_LIBS ${MULTIDROP_SHARED})
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
# The project has no C++ modules, so newer CMakes need not scan for them.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Network SerialPort PrintSupport Svg Multimedia)
include(cmake/Resources.cmake)
include(cmake/Unity.cmake)

# Each layer links only those below it. Of the core, only storage and connection link Qt.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_subdirectory(core)
add_subdirectory(core/storage)
add_subdirectory(core/connection)
add_subdirectory(ui)
add_subdirectory(app)
unset(CMAKE_RUNTIME_OUTPUT_DIRECTORY)

include(cmake/Package.cmake)

if(MULTIDROP_TESTS OR MULTIDROP_BENCHMARKS OR MULTIDROP_FUZZ)
  enable_testing()
  add_subdirectory(tests)
endif()
