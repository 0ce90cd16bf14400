// The triangle of least area.

#include <hullkit/shapes.hpp>

#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {
namespace {

Figure draw_triangle(const CloudView& cloud, const Drawing& how) {
  const Hull hull = convex_hull(cloud.points, how.hull_options);
  return finished_in_plane(figure_of(min_area_triangle(hull)), hull.vertices(), true, how);
}

}  // namespace

ShapeKind triangle_kind() {
  return {.name = "triangle", .draw = draw_triangle};
}

}  // namespace hullkit::ogr::detail
