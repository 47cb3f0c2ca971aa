# Runs at every build, and touches its output only if the commit has changed.
# Only the program's own source counts as a change.
set(COMMIT "unknown")
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git rev-parse --short=10 HEAD WORKING_DIRECTORY "${SOURCE}"
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed ERROR_QUIET)
  execute_process(COMMAND git --no-optional-locks status --porcelain -- CMakeLists.txt engine storage cli
                  WORKING_DIRECTORY "${SOURCE}" OUTPUT_VARIABLE changes ERROR_QUIET)
  if(NOT failed)
    set(COMMIT "${head}")
    if(changes)
      string(APPEND COMMIT "-dirty")
    endif()
  endif()
endif()
configure_file("${SOURCE}/engine/support/version.cpp.in" "${OUTPUT}" @ONLY)
