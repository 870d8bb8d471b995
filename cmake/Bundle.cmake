# Run as a wheel is installed: copies in the libraries that `program` needs, a font, and the licence
# of each. auditwheel would leave out X11 and others that cairo needs and a minimal system lacks.
set(package ${CMAKE_INSTALL_PREFIX}/besselia)
file(MAKE_DIRECTORY ${package}/lib ${package}/fonts ${package}/licenses)

function(copy_licence name)
  file(COPY_FILE /usr/share/doc/${name}/copyright ${package}/licenses/${name}.txt)
endfunction()

function(bundle file folder)
  cmake_path(GET file FILENAME name)
  file(REAL_PATH ${file} real)
  file(COPY_FILE ${real} ${package}/${folder}/${name})
  string(REGEX REPLACE "^/usr" "*" pattern ${real})
  execute_process(COMMAND dpkg-query --search ${pattern} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^:]+" owner "${owner}")
  copy_licence(${owner})
endfunction()

file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${program} RESOLVED_DEPENDENCIES_VAR libraries
  PRE_EXCLUDE_REGEXES "^(ld-linux|lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so)")
foreach(library IN LISTS libraries)
  bundle(${library} lib)
endforeach()
foreach(font DejaVuSans DejaVuSans-Bold)
  bundle(/usr/share/fonts/truetype/dejavu/${font}.ttf fonts)
endforeach()

# Headers that are compiled in, and the full texts to which Debian's files refer.
foreach(name libboost-dev libcli11-dev nlohmann-json3-dev libxsimd-dev pybind11-dev)
  copy_licence(${name})
endforeach()
file(GLOB texts /usr/share/common-licenses/*)
foreach(text IN LISTS texts)
  cmake_path(GET text FILENAME name)
  file(COPY_FILE ${text} ${package}/licenses/${name})
endforeach()
