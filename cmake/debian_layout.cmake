# Run by CPack on the staged tree: puts the driver and the Python package where Debian looks.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)
set(installed ${usr}/${CPACK_HULLKIT_LIBDIR}/gdalplugins)
set(searched ${usr}/lib/${CPACK_HULLKIT_ARCHITECTURE}/gdalplugins)
if(NOT installed STREQUAL searched)
  file(MAKE_DIRECTORY ${usr}/lib/${CPACK_HULLKIT_ARCHITECTURE})
  file(RENAME ${installed} ${searched})
endif()
file(COPY ${CMAKE_CURRENT_LIST_DIR}/../python/hullkit DESTINATION ${usr}/lib/python3/dist-packages
  PATTERN __pycache__ EXCLUDE)
