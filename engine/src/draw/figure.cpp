#include "draw/figure.hpp"

#include <algorithm>
#include <hullkit/queries.hpp>
#include <hullkit/shapes.hpp>
#include <hullkit/spherical_hull.hpp>
#include <numbers>

#include "draw/globe_buffer.hpp"
#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {
namespace {

using std::numbers::pi;

Figure of_polygon(const Hull& outline) {
  return {planar_geometry(outline.vertices()), outline.size(), area(outline), perimeter(outline)};
}

/// Takes the measures from a geometry that GEOS has made, and turns its rings as ours turn.
void adopt(Figure& figure, Geometry geometry) {
  figure.geometry = std::move(geometry);
  figure.vertices = 0;
  figure.area = figure.perimeter = figure.geometry ? 0 : NAN;
  if (!figure.geometry || figure.geometry->getDimension() < 2) return;
  const auto add = [&](OGRPolygon& polygon) {
    figure.area += polygon.get_Area();
    for (OGRLinearRing* const ring : polygon) {
      if ((ring->isClockwise() != 0) == (ring == polygon.getExteriorRing())) ring->reversePoints();
      figure.vertices += static_cast<std::size_t>(ring->getNumPoints()) - 1;
      figure.perimeter += ring->get_Length();
    }
  };
  if (wkbFlatten(figure.geometry->getGeometryType()) == wkbPolygon)
    return add(*figure.geometry->toPolygon());
  for (OGRPolygon* const polygon : *figure.geometry->toMultiPolygon()) add(*polygon);
}

Figure of_rectangle(const Rectangle& rectangle, const Globe* globe) {
  Figure figure = of_polygon(rectangle.outline);
  figure.width = rectangle.width;
  figure.length = rectangle.length;
  figure.angle = rectangle.angle;
  const auto v = rectangle.outline.vertices();
  if (globe == nullptr || v.size() < 2) return figure;

  // On the ground the sides differ, so go by the lines that join the middles of opposite ones.
  const auto middle = [&](std::size_t i) {
    const std::array<std::size_t, 5> corner = v.size() == 4
                                                  ? std::array<std::size_t, 5>{0, 1, 2, 3, 0}
                                                  : std::array<std::size_t, 5>{0, 1, 1, 0, 0};
    return Point{(v[corner[i]].x + v[corner[i + 1]].x) / 2,
                 (v[corner[i]].y + v[corner[i + 1]].y) / 2};
  };
  const std::array<double, 2> lengths = {globe->length(middle(0), middle(2)),
                                         globe->length(middle(1), middle(3))};
  const std::size_t longer = lengths[0] > lengths[1] ? 0 : 1;
  figure.length = lengths[longer];
  figure.width = lengths[1 - longer];
  figure.angle = globe->bearing(middle(longer), middle(longer + 2));
  return figure;
}

Figure concave(std::span<const Point> points, const Options& options) {
  // In one order and without repeats, since ties in the triangulation depend on both.
  std::vector<Point> sorted(points.begin(), points.end());
  std::ranges::sort(sorted, {}, [](Point p) { return std::pair(p.x, p.y); });
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  OGRLineString path;
  for (const Point p : sorted) path.addPoint(p.x, p.y);

  const ErrorTrap trap(nullptr);
  Geometry hull(path.ConcaveHull(options.ratio.value_or(0.3), options.holes));
  if (!hull || hull->IsEmpty() != 0 || hull->getDimension() < 2)
    return {.event = Event::concave_failed};
  Figure figure;
  adopt(figure, std::move(hull));
  return figure;
}

Figure shape_round(const Hull& hull, std::span<const Point> points, const Drawing& how) {
  switch (how.options.shape) {
    case Shape::envelope:
      return of_rectangle(envelope(hull), how.globe);
    case Shape::rectangle:
      return of_rectangle(min_area_rectangle(hull), how.globe);
    case Shape::min_width:
      return of_rectangle(min_width_rectangle(hull), how.globe);
    case Shape::triangle:
      return of_polygon(min_area_triangle(hull));
    case Shape::circle: {
      const Circle circle = min_circle(hull);
      Figure figure = of_polygon(circle.outline);
      figure.radius = circle.radius;
      return figure;
    }
    case Shape::concave:
      if (hull.size() > 2) return concave(points, how.options);
      break;
    case Shape::hull:
      break;
  }
  return of_polygon(hull);
}

void grow(Figure& figure, const Drawing& how) {
  const double distance = how.options.buffer;
  if (distance == 0 || !figure.geometry) return;
  if (how.globe == nullptr) {
    ErrorTrap trap(nullptr);
    Geometry grown(figure.geometry->Buffer(distance, chords_in_a_quarter));
    trap.check("cannot buffer a result; is -buffer too small for its coordinates?",
               grown && grown->IsEmpty() == 0);
    adopt(figure, std::move(grown));
  } else {
    adopt(figure, buffer_on_map(*figure.geometry, how.options.shape != Shape::concave, distance,
                                *how.globe));
  }
  figure.width += 2 * distance;
  figure.length += 2 * distance;
  figure.radius += distance;
}

void measure_on_globe(Figure& figure, const Drawing& how) {
  if (!figure.geometry) return;
  const Globe::Size size = how.globe->measure(*figure.geometry, how.options.sphere);
  figure.area = size.area;
  figure.perimeter = size.perimeter;
  // A circle in degrees is an oval on the ground. Its radius is that of a circle of equal area.
  figure.radius = std::sqrt(size.area / pi);
}

Figure in_plane(std::span<const Point> points, const Drawing& how) {
  const Hull hull = convex_hull(points, how.hull_options);
  Figure figure = shape_round(hull, points, how);
  if (how.globe == nullptr) {
    grow(figure, how);
    if (how.options.shape == Shape::circle) {
      figure.area = pi * figure.radius * figure.radius;
      figure.perimeter = 2 * pi * figure.radius;
    }
    return figure;
  }

  const double quarter = how.globe->quarter_turn();
  if (std::ranges::any_of(hull, [&](Point p) { return std::abs(p.y) > quarter * (1 + 1e-8); })) {
    return {.geometry = std::move(figure.geometry),
            .vertices = figure.vertices,
            .event = Event::beyond_poles};
  }
  if (std::ranges::max(hull, {}, &Point::x).x - hull.begin()->x > 2 * quarter && !figure.event) {
    figure.event = Event::spans_globe;
  }
  grow(figure, how);
  measure_on_globe(figure, how);
  return figure;
}

Figure on_sphere(std::span<const Point> points, const Drawing& how) {
  SphericalHullBuilder builder;
  for (const Point p : points) builder.add(p);
  const SphericalHullBuilder::Result hull = builder.hull();
  if (!hull.exists) return {.event = Event::no_hemisphere};
  Figure figure = {spherical_geometry(hull.vertices), hull.vertices.size()};
  if (how.options.buffer > 0)
    adopt(figure,
          buffer_on_sphere(*figure.geometry, hull.vertices, how.options.buffer, *how.globe));
  if (!figure.geometry) figure.event = Event::no_hemisphere;
  measure_on_globe(figure, how);
  return figure;
}

Figure in_space(std::span<const Point> points, std::span<const double> heights) {
  std::vector<Point3> cloud(points.size());
  for (std::size_t i = 0; i < cloud.size(); ++i) cloud[i] = {points[i].x, points[i].y, heights[i]};
  const Hull3 hull = convex_hull_3d(cloud);
  std::vector<Point> shadow;
  for (const Point3 p : hull.vertices) shadow.push_back({p.x, p.y});
  return {.geometry = solid_geometry(hull),
          .vertices = hull.vertices.size(),
          .area = surface_area(hull),
          .perimeter = perimeter(convex_hull(shadow)),
          .volume = volume(hull)};
}

}  // namespace

Figure draw(std::span<const Point> points, std::span<const double> heights, const Drawing& how) {
  if (how.options.three_d) return in_space(points, heights);
  return how.options.sphere ? on_sphere(points, how) : in_plane(points, how);
}

}  // namespace hullkit::ogr::detail
