find_package(GTest REQUIRED)

add_library(test_support STATIC support/process.cpp)
target_link_libraries(test_support PUBLIC postage_storage fmt::fmt)
target_compile_definitions(test_support PUBLIC
  POSTAGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POSTAGE_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(test_support postage)

add_executable(engine_tests
  engine/bounds_test.cpp engine/join_test.cpp engine/kernel_test.cpp engine/scheduler_test.cpp)
target_link_libraries(engine_tests PRIVATE postage_engine GTest::gtest_main)
target_compile_definitions(engine_tests PRIVATE POSTAGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_executable(postage_benchmark benchmark/benchmark.cpp)
target_link_libraries(postage_benchmark PRIVATE test_support)
