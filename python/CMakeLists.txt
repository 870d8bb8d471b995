find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy)
find_package(pybind11 2.10 REQUIRED CONFIG)

# The package as it is installed, but in the build folder, where the tests import it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/besselia)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/besselia besselia/*.py besselia/*.pxd)
foreach(module IN LISTS modules)
  configure_file(besselia/${module} ${package}/${module} COPYONLY)
endforeach()

function(besselia_module name)
  Python_add_library(${name} MODULE WITH_SOABI ${ARGN})
  besselia_configure(${name})
  target_link_libraries(${name} PRIVATE pybind11::headers)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
  if(SKBUILD)
    install(TARGETS ${name} DESTINATION besselia)
  endif()
endfunction()

# It holds the C library's own objects, and exports them for besselia.capi.
set(bindings src/core_module.cpp src/ufuncs.cpp src/compiled_callers.cpp)
set(functions src/differentiate.cpp src/families.cpp src/strided.cpp)
besselia_module(_core ${bindings} ${functions} $<TARGET_OBJECTS:besselia_c>)
besselia_group(_core bindings ${bindings})
besselia_group(_core functions ${functions})
set_target_properties(_core PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
target_link_libraries(_core PRIVATE besselia::core)
# First, because Debian links its own NumPy's headers in among Python's.
target_include_directories(_core SYSTEM BEFORE PRIVATE ${Python_NumPy_INCLUDE_DIRS})
target_compile_definitions(_core PRIVATE BESSELIA_VERSION="${PROJECT_VERSION}")

file(GLOB c_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/include/besselia/*.h)
add_custom_command(OUTPUT ${package}/capi.pxd DEPENDS write_pxd.py ${c_headers}
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/write_pxd.py ${package}/capi.pxd ${c_headers})
target_sources(_core PRIVATE ${package}/capi.pxd)
if(SKBUILD)
  install(FILES ${package}/capi.pxd DESTINATION besselia)
else()
  # numba finds the package by this entry point, which pip writes from pyproject.toml.
  file(WRITE ${package}.dist-info/METADATA "Metadata-Version: 2.1\nName: besselia\nVersion: ${PROJECT_VERSION}\n")
  file(WRITE ${package}.dist-info/entry_points.txt "[numba_extensions]\ninit = besselia._numba:register\n")
endif()

if(BESSELIA_TOOLS)
  set(sources src/suite_module.cpp src/certified.cpp src/callable_subject.cpp src/check.cpp
    src/pickling.cpp)
  besselia_module(_suite ${sources})
  besselia_group(_suite all COLD ${sources})
  target_link_libraries(_suite PRIVATE besselia::reports nlohmann_json::nlohmann_json TBB::tbb)
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin/besselia ${package}/bin/besselia SYMBOLIC)
  if(SKBUILD)
    install(TARGETS besselia DESTINATION besselia/bin)
  endif()
endif()

if(BESSELIA_TESTS)
  add_test(NAME Python.Package COMMAND Python::Interpreter -m pytest -q -p no:cacheprovider --doctest-modules
    ${package} ${CMAKE_CURRENT_SOURCE_DIR}/tests --doctest-glob=*.md ${PROJECT_SOURCE_DIR}/docs/zeros.md)
  set_tests_properties(Python.Package PROPERTIES ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR} TIMEOUT 600)
  if(BESSELIA_TOOLS)
    add_test(NAME Page.WorksInABrowser COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider
      ${PROJECT_SOURCE_DIR}/reports/tests)
    set_tests_properties(Page.WorksInABrowser PROPERTIES ENVIRONMENT BESSELIA=$<TARGET_FILE:besselia> TIMEOUT 600)
  endif()
endif()
