# Each program writes its headers into the folder that it is given. The test is that they are those
# of the tree.
file(GLOB generators CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS generators)
  cmake_path(GET source STEM name)
  set(target generate_${name}_tables)
  add_executable(${target} ${source})
  besselia_configure(${target})
  target_include_directories(${target} PRIVATE ../include)
  target_link_libraries(${target} PRIVATE besselia::reference Boost::headers)
  add_test(NAME Tables.AreWhatTheGeneratorPrints.${name} COMMAND sh -ec
    [[rm -rf "$1"; "$0" "$1"; cd "$1"; for file in */*; do diff "$file" "$2/$file"; done]]
    $<TARGET_FILE:${target}> ${name}_headers ${PROJECT_SOURCE_DIR}/core/include/besselia/detail)
endforeach()
