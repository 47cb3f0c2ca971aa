# CPack runs this on the staged files. An archive gets all the program's libraries but the C library.
if(CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
set(root ${CPACK_TEMPORARY_DIRECTORY})
set(CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM linux+elf)
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${root}/bin/postage RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^(ld-linux.*|lib(c|m|dl|rt|pthread)\\.so.*)$")
file(MAKE_DIRECTORY ${root}/lib/postage)
set(names "")
foreach(library ${libraries})
  cmake_path(GET library FILENAME name)
  file(REAL_PATH ${library} library)
  file(COPY_FILE ${library} ${root}/lib/postage/${name})
  string(APPEND names "  ${name}\n")
endforeach()

execute_process(COMMAND objdump -T ${root}/bin/postage ${libraries} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "GLIBC_[0-9.]+" versions "${symbols}")
list(SORT versions COMPARE NATURAL)
list(POP_BACK versions newest)
string(REPLACE "GLIBC_" "" newest ${newest})
file(WRITE ${root}/README-archive.txt
  "Run bin/postage from wherever this is unpacked. It needs glibc ${newest} or later; 'ldd --version' gives a machine's.\n\n"
  "lib/postage has these libraries of the machine that built it, each under its own licence:\n${names}")
