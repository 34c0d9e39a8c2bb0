cmake_minimum_required(VERSION 3.25)
project(Plenum VERSION 0.1.0 LANGUAGES CXX)

option(PLENUM_TESTS "Build the tests and benchmarks" ON)
option(PLENUM_WERROR "Treat compiler warnings as errors" OFF)

# Most of the time of a first build would go on reading the same headers, and making the same templates, for each file.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${PLENUM_WERROR})
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Werror=switch -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC takes the files of a unit for headers, and reports the other two inside the standard library's own strings
    # and variants.
    add_compile_options(-Wno-subobject-linkage -Wno-restrict -Wno-maybe-uninitialized)
endif()
add_compile_definitions(QT_NO_KEYWORDS QT_NO_CAST_TO_ASCII)
include_directories(${PROJECT_SOURCE_DIR})

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Svg Concurrent PrintSupport DBus Network)
find_package(Qt6Keychain REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET mpfr gmpxx)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)
# Its pkg-config file may bring minizip's headers, whose zip.h would hide that of libzip.
find_library(XLSXWRITER xlsxwriter REQUIRED)
pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc)
pkg_check_modules(CANBERRA REQUIRED libcanberra)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
pkg_check_modules(PQ REQUIRED IMPORTED_TARGET libpq)
pkg_check_modules(SODIUM REQUIRED IMPORTED_TARGET libsodium)
pkg_check_modules(ZMQ REQUIRED IMPORTED_TARGET libzmq cppzmq)
pkg_check_modules(NATS REQUIRED IMPORTED_TARGET libnats)
pkg_check_modules(LDAP REQUIRED IMPORTED_TARGET ldap lber)
find_package(cpp-jwt REQUIRED)
find_package(CLI11 REQUIRED)

# With the C library's allocator, a large table spends a third of its check on memory. A sanitizer brings its own.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    find_library(ALLOCATOR mimalloc REQUIRED)
    link_libraries(${ALLOCATOR})
endif()

include(cmake/Layers.cmake)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
if(PLENUM_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
