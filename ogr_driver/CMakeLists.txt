add_library(ogr_HULL MODULE driver.cpp hull_layer.cpp)
hullkit_compile_options(ogr_HULL)
target_include_directories(ogr_HULL PRIVATE ../engine/src ../plugin/src)
target_link_libraries(ogr_HULL PRIVATE hullkit::ogr)
set_target_properties(ogr_HULL PROPERTIES
  PREFIX "" INSTALL_RPATH "$ORIGIN/.." LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/gdalplugins)
