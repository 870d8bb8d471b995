# The proof's contracts and remainders were derived for these sources of core/, and it stops if one
# has changed in more than comments and spaces. docs/proof.md says what to check before
#
#   cmake -P proof/review.cmake
#
# renews proof/reviewed.txt. Included, this sets `reviewed_files` and `unreviewed_sources`.

cmake_path(SET core NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../core)

# The entry points in double, and all that they include.
file(GLOB sources RELATIVE ${core} ${core}/src/batch/*.cpp ${core}/src/families/kl/*.cpp ${core}/src/toms831.cpp)
list(FILTER sources EXCLUDE REGEX prepared)  # The proof does not cover a prepared order.
set(unread ${sources})
while(unread)
  list(POP_FRONT unread source)
  file(STRINGS ${core}/${source} includes REGEX "^[ \t]*#[ \t]*include" ENCODING UTF-8)
  cmake_path(GET source PARENT_PATH folder)
  foreach(line IN LISTS includes)
    string(REGEX MATCH "[\"<]([^\">]+)[\">]" included "${line}")
    foreach(path ${folder}/${CMAKE_MATCH_1} include/${CMAKE_MATCH_1} src/${CMAKE_MATCH_1})
      list(FIND sources ${path} place)
      if(EXISTS ${core}/${path} AND place EQUAL -1)
        list(APPEND sources ${path})
        list(APPEND unread ${path})
      endif()
    endforeach()
  endforeach()
endwhile()
list(SORT sources)

set(record ${CMAKE_CURRENT_LIST_DIR}/reviewed.txt)
file(STRINGS ${record} reviewed)
set(reviewed_files ${record})
set(unreviewed_sources "")
set(lines "")
foreach(source IN LISTS sources)
  file(READ ${core}/${source} text)
  string(REGEX REPLACE "//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "[ \t\r\n]+" "" text "${text}")
  string(SHA256 hash "${text}")
  string(APPEND lines "${hash} ${source}\n")
  list(APPEND reviewed_files ${core}/${source})
  list(FIND reviewed "${hash} ${source}" place)
  if(place EQUAL -1)
    list(APPEND unreviewed_sources core/${source})
  endif()
endforeach()
list(JOIN unreviewed_sources ", " unreviewed_sources)

if(CMAKE_SCRIPT_MODE_FILE)
  file(WRITE ${record} "${lines}")
endif()
