# Each folder of src/families/ adds these files. src/batch/family.hpp explains them.
foreach(part portable vectors avx512 c_interface)
  file(GLOB families_${part} CONFIGURE_DEPENDS src/families/*/${part}.cpp)
endforeach()
file(GLOB with_kl CONFIGURE_DEPENDS src/batch/*.cpp src/families/kl/prepared*.cpp)
set(sources ${families_portable} ${with_kl})
set(kernels "")
set(vector_options "")

# The vector kernels need xsimd, which is header-only. Without it every call is portable.
besselia_find(xsimd)
# A universal build for Apple's processors compiles each file for both, so it has none either.
set(processor ${CMAKE_SYSTEM_PROCESSOR})
if(CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(NOT xsimd_FOUND OR MSVC OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(processor "")
endif()
if(processor MATCHES "^(x86_64|AMD64)$")
  list(APPEND sources ${families_avx512})
  # GCC otherwise copies vectors in halves, and each load of a copy then stalls.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-mmove-max=256 BESSELIA_HAS_MOVE_MAX)
  set(whole_moves $<$<BOOL:${BESSELIA_HAS_MOVE_MAX}>:-mmove-max=256>)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16) # From then on the first option covers stores too.
    list(APPEND whole_moves $<$<BOOL:${BESSELIA_HAS_MOVE_MAX}>:-mstore-max=256>)
  endif()
  # Even a debug build inlines here, so that no vector copy of a library function reaches the linker.
  set(vector_options -O3)
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # On Windows GCC cannot align the stack for wide vectors, yet stores to it as if it had.
    list(APPEND vector_options -Wa,-muse-unaligned-vector-move)
  endif()
  set_source_files_properties(${families_avx512} PROPERTIES
    COMPILE_OPTIONS "${vector_options};-mavx512f;-mavx512cd;-mavx512dq;-mfma")
  list(APPEND vector_options -mavx2 -mfma -mno-avx512f ${whole_moves})
  set(kernels BESSELIA_X86_KERNELS)
elseif(processor MATCHES "^(aarch64|arm64|ARM64)$")
  set(kernels BESSELIA_NEON_KERNEL)
else()
  message(STATUS "besselia: no vector kernels (they need xsimd ${besselia_least_xsimd} or later, GCC or Clang, and x86-64 or 64-bit ARM)")
endif()

besselia_library(core ${sources} src/families/ki/finely.cpp)
set_source_files_properties(src/families/ki/finely.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
besselia_group(besselia_core families ${families_portable})
# K and L are a unit of their own, so that a program that uses them alone links none of the others.
besselia_group(besselia_core kl src/families/kl/portable.cpp ${with_kl})
target_compile_definitions(besselia_core PUBLIC BESSELIA_COMPILED PRIVATE BESSELIA_BUILDING ${kernels})
target_include_directories(besselia_core PRIVATE src)
target_include_directories(besselia_core SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
if(kernels)
  besselia_part(besselia_core vectors -O3 ${families_vectors})
  besselia_group(besselia_core_vectors kl src/families/kl/vectors.cpp)
  target_compile_options(besselia_core_vectors PRIVATE ${vector_options})
  target_include_directories(besselia_core_vectors SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
endif()

# libbesselia.so: the C interface, and the compiled C++ calls for users of pkg-config.
add_library(besselia_c SHARED ${families_c_interface})
besselia_group(besselia_c families ${families_c_interface})
target_include_directories(besselia_c PRIVATE src)
target_compile_definitions(besselia_c PRIVATE BESSELIA_VERSION="${PROJECT_VERSION}")
set_target_properties(besselia_c PROPERTIES OUTPUT_NAME besselia)
add_library(besselia_toms831 SHARED src/toms831.cpp)

foreach(name c toms831)
  set(target besselia_${name})
  add_library(besselia::${name} ALIAS ${target})
  target_link_libraries(${target} PRIVATE besselia_core)
  besselia_configure(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} INTERFACE_COMPILE_FEATURES ""
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} WINDOWS_EXPORT_ALL_SYMBOLS ON)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND NOT APPLE AND NOT WIN32)  # Other linkers have no version scripts.
    target_link_options(${target} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/${name}.map)
  endif()
endforeach()
target_include_directories(besselia_c INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

besselia_tests(core besselia::c besselia::toms831 besselia::reference)
if(BESSELIA_TESTS)
  target_compile_options(core_tests PRIVATE -O1 -UNDEBUG)  # The preconditions are tested too.
endif()
if(BESSELIA_TESTS AND BESSELIA_TOOLS)
  add_subdirectory(generators)
endif()
if(BESSELIA_TESTS OR CMAKE_CROSSCOMPILING AND PROJECT_IS_TOP_LEVEL)
  add_executable(check_vectors tests/check_vectors.cpp)
  besselia_configure(check_vectors)
  target_link_libraries(check_vectors PRIVATE besselia::c)
endif()
if(BESSELIA_TESTS AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_test(NAME InstructionSets.ShareNoCode COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/instruction_sets.sh
    ${CMAKE_CXX_COMPILER} ${CMAKE_CURRENT_SOURCE_DIR}/include)
  if(TARGET besselia_core_vectors AND CMAKE_BUILD_TYPE STREQUAL Release AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    add_test(NAME InstructionSets.FamiliesKeepTheirVectorCodeApart COMMAND_EXPAND_LISTS
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/vector_symbols.sh $<TARGET_OBJECTS:besselia_core_vectors>)
  endif()

  set(options_test ${CMAKE_CURRENT_SOURCE_DIR}/tests/compiler_options.sh)
  add_test(NAME CompilerOptions.${CMAKE_CXX_COMPILER_ID} COMMAND ${options_test}
    ${CMAKE_CXX_COMPILER} ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CURRENT_SOURCE_DIR}/include)
  find_program(BESSELIA_CLANG clang++)
  if(BESSELIA_CLANG AND NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    add_test(NAME CompilerOptions.Clang COMMAND ${options_test} ${BESSELIA_CLANG} Clang
      ${CMAKE_CURRENT_SOURCE_DIR}/include)
  endif()
  find_program(BESSELIA_GFORTRAN gfortran)
  if(BESSELIA_GFORTRAN AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    add_test(NAME CallerState.TrapsOfGfortran COMMAND sh -c
      [["$0" -c -ffpe-trap=invalid,zero,overflow "$1" && "$0" -ffast-math trapping_caller.o "$2" -Wl,-rpath,"$3" -o trapping_caller && ./trapping_caller]]
      ${BESSELIA_GFORTRAN} ${CMAKE_CURRENT_SOURCE_DIR}/tests/trapping_caller.f90
      $<TARGET_FILE:besselia_toms831> $<TARGET_FILE_DIR:besselia_toms831>)
  endif()
  # Never built by default: this tells the linters how to read the file.
  add_executable(compiled_anyhow EXCLUDE_FROM_ALL tests/compiled_anyhow.cpp)
  target_compile_definitions(compiled_anyhow PRIVATE ALL_FAMILIES)
  target_link_libraries(compiled_anyhow PRIVATE besselia::core)
endif()
