#pragma once

#include <cstdint>
#include <string_view>

#include "data/batch.hpp"

class OGRGeometry;

namespace hullkit::ogr::detail {

/// Appends a geometry's vertices to the feature being read. Arcs become chords of 0.1 degrees,
/// which stay within 4e-7 times the radius of the arc.
void append_geometry(const OGRGeometry& geometry, Batch& batch);

/// Ends the feature being read with this geometry, which may be null.
void commit_geometry(const OGRGeometry* geometry, std::int64_t id, Batch& batch);

/// Appends the vertices of WKB without building a geometry. Returns false for anything but
/// well-formed points, lines, polygons and their collections; OGR must then judge it.
bool append_wkb(std::string_view wkb, Batch& batch);

}  // namespace hullkit::ogr::detail
