// The smallest circle.

#include <hullkit/shapes.hpp>
#include <numbers>

#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {
namespace {

Figure draw_circle(const CloudView& cloud, const Drawing& how) {
  using std::numbers::pi;
  const Hull hull = convex_hull(cloud.points, how.hull_options);
  const Circle circle = min_circle(hull);
  Figure figure = figure_of(circle.outline);
  figure.radius = circle.radius;
  figure = finished_in_plane(std::move(figure), hull.vertices(), true, how);
  if (how.globe == nullptr) {
    figure.area = pi * figure.radius * figure.radius;
    figure.perimeter = 2 * pi * figure.radius;
  } else {
    // A circle in degrees is an oval on the ground. Its radius is that of a circle of equal area.
    figure.radius = std::sqrt(figure.area / pi);
  }
  return figure;
}

}  // namespace

ShapeKind circle_kind() {
  return {.name = "circle", .measures = {{"radius", &Figure::radius}}, .draw = draw_circle};
}

}  // namespace hullkit::ogr::detail
