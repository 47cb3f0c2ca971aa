# For find_package(postage): the targets postage::engine and postage::storage.
include(CMakeFindDependencyMacro)
foreach(package Threads TBB SQLite3 SQLiteCpp fmt)
  find_dependency(${package})
endforeach()
include(${CMAKE_CURRENT_LIST_DIR}/postageTargets.cmake)
