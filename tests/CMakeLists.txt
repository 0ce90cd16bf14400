find_package(Boost REQUIRED CONFIG)
find_package(GTest REQUIRED CONFIG)
find_package(hwy REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmpxx)

add_library(hullkit_checker STATIC support/checker.cpp)
hullkit_compile_options(hullkit_checker)
target_link_libraries(hullkit_checker PUBLIC hullkit_samples GTest::gtest PRIVATE PkgConfig::gmp)

function(hullkit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  hullkit_compile_options(${name})
  target_compile_options(${name} PRIVATE -O1) # Tests take longer to optimise than to run.
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_subdirectory(core)
