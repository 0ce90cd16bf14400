#pragma once

#include <cstddef>
#include <hullkit/convex_hull.hpp>
#include <span>
#include <vector>

namespace hullkit::ogr::detail {

/// For each vertex of the hull, the place of the first point that lies there.
std::vector<std::size_t> hull_indices(std::span<const Point> points, const HullOptions& how);
std::vector<std::size_t> hull_indices(std::span<const Point3> points, const HullOptions& how);

}  // namespace hullkit::ogr::detail
