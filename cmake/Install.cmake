include(GNUInstallDirs)

# rigcheck_install_generated(KIND FILE FOLDER) installs what `gltf-rigcheck generate KIND` prints.
function(rigcheck_install_generated kind name folder)
  set(file ${PROJECT_BINARY_DIR}/generated/${name})
  add_custom_command(TARGET gltf-rigcheck POST_BUILD COMMAND gltf-rigcheck generate ${kind} > ${file} BYPRODUCTS ${file}
    VERBATIM)
  install(FILES ${file} DESTINATION ${folder})
endfunction()

install(TARGETS gltf-rigcheck)
rigcheck_install_generated(man gltf-rigcheck.1 ${CMAKE_INSTALL_MANDIR}/man1)
rigcheck_install_generated(bash gltf-rigcheck ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
rigcheck_install_generated(zsh _gltf-rigcheck ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/bundled-libraries.txt bundled_packages REGEX "^[^#]")
foreach(package IN LISTS bundled_packages)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party RENAME ${package})
  endif()
endforeach()

install(FILES ${PROJECT_SOURCE_DIR}/node_modules/three/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party
  RENAME three.js OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "gltf-rigcheck maintainers" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION "Checks core glTF, VRM avatars, constraints, seats and virtual transforms,
and solves a rig into a report or into keys that any engine plays.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
