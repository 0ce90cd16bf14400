// The envelope, and the rectangles of least area and of least width.

#include <array>
#include <hullkit/shapes.hpp>

#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {
namespace {

/// On the ground the sides differ, so go by the lines that join the middles of opposite ones.
void measure_sides_on_globe(Figure& figure, std::span<const Point> v, const Globe& globe) {
  const auto middle = [&](std::size_t i) {
    const std::array<std::size_t, 5> corner = v.size() == 4
                                                  ? std::array<std::size_t, 5>{0, 1, 2, 3, 0}
                                                  : std::array<std::size_t, 5>{0, 1, 1, 0, 0};
    return Point{(v[corner[i]].x + v[corner[i + 1]].x) / 2,
                 (v[corner[i]].y + v[corner[i + 1]].y) / 2};
  };
  const std::array<double, 2> lengths = {globe.length(middle(0), middle(2)),
                                         globe.length(middle(1), middle(3))};
  const std::size_t longer = lengths[0] > lengths[1] ? 0 : 1;
  figure.length = lengths[longer];
  figure.width = lengths[1 - longer];
  figure.angle = globe.bearing(middle(longer), middle(longer + 2));
}

template <Rectangle (*find)(const Hull&)>
Figure draw_rectangle(const CloudView& cloud, const Drawing& how) {
  const Hull hull = convex_hull(cloud.points, how.hull_options);
  const Rectangle rectangle = find(hull);
  Figure figure = figure_of(rectangle.outline);
  figure.width = rectangle.width;
  figure.length = rectangle.length;
  figure.angle = rectangle.angle;
  if (how.globe != nullptr && rectangle.outline.size() > 1)
    measure_sides_on_globe(figure, rectangle.outline.vertices(), *how.globe);
  return finished_in_plane(std::move(figure), hull.vertices(), true, how);
}

std::vector<Measure> side_measures() {
  return {{"width", &Figure::width}, {"length", &Figure::length}, {"angle", &Figure::angle}};
}

}  // namespace

ShapeKind envelope_kind() {
  return {.name = "envelope", .measures = side_measures(), .draw = draw_rectangle<envelope>};
}

ShapeKind rectangle_kind() {
  return {
      .name = "rectangle", .measures = side_measures(), .draw = draw_rectangle<min_area_rectangle>};
}

ShapeKind min_width_kind() {
  return {.name = "min_width",
          .measures = side_measures(),
          .draw = draw_rectangle<min_width_rectangle>};
}

}  // namespace hullkit::ogr::detail
