# The installed headers, which are the libraries' interface. The others may change freely.
set(include_folder ${CMAKE_INSTALL_INCLUDEDIR}/postage)

set(engine_headers
  support/clock support/stop_flag support/version
  basis/basis basis/goal basis/prefix_list basis/published
  construction/start_value
  kernel/kernel kernel/strategy
  planning/bounds planning/plan planning/problem planning/trial_log planning/units
  search/estimate search/scheduler
  join/join
  audit/audit audit/record)
set(storage_headers files merge records run search_reader search_writer writer_lock)
foreach(library engine storage)
  foreach(header ${${library}_headers})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${library}/${header}.h DESTINATION ${include_folder}/${library}/${folder})
  endforeach()
endforeach()

# Release 1.0 has its headers directly in engine/. Each such path gives the headers that hold its declarations now.
function(install_forwarding_header name)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"engine/\\0.h\"\n")
  string(JOIN "" includes ${ARGN})
  set(header ${PROJECT_BINARY_DIR}/forwarding/${name}.h)
  file(CONFIGURE OUTPUT ${header} CONTENT "#pragma once\n\n${includes}")
  install(FILES ${header} DESTINATION ${include_folder}/engine)
endfunction()

foreach(header
    support/version basis/basis basis/goal basis/prefix_list basis/published construction/start_value kernel/kernel
    kernel/strategy planning/bounds planning/plan planning/problem planning/units search/estimate search/scheduler
    join/join audit/audit audit/record)
  cmake_path(GET header FILENAME name)
  install_forwarding_header(${name} ${header})
endforeach()
install_forwarding_header(clock support/clock kernel/kernel)
