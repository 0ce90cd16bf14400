#include "draw/figure.hpp"

#include <algorithm>
#include <hullkit/queries.hpp>

#include "draw/globe_buffer.hpp"

namespace hullkit::ogr::detail {
namespace {

void grow(Figure& figure, bool is_convex, const Drawing& how) {
  const double distance = how.options.buffer;
  if (distance == 0 || figure.geometry.empty()) return;
  adopt(figure, how.globe == nullptr
                    ? how.host.buffer(figure.geometry, distance, chords_in_a_quarter)
                    : buffer_on_map(figure.geometry, is_convex, distance, *how.globe, how.host));
  figure.width += 2 * distance;
  figure.length += 2 * distance;
  figure.radius += distance;
}

}  // namespace

Figure figure_of(const Hull& outline) {
  return {convex_geometry(outline.vertices()), outline.size(), area(outline), perimeter(outline)};
}

Figure figure_of(const core::Region& region) {
  Geometry polygons = {2};
  for (const Strand& ring : region.rings) {
    Path& path = polygons.paths.emplace_back();
    path.points.assign(&region.points[ring.begin], region.points.data() + ring.end);
    path.points.push_back(region.points[ring.begin]);
    path.is_hole = ring.kind == Strand::Kind::hole;
  }
  Figure figure;
  adopt(figure, std::move(polygons));
  return figure;
}

void adopt(Figure& figure, Geometry polygons) {
  figure.geometry = std::move(polygons);
  figure.vertices = 0;
  figure.area = figure.perimeter = figure.geometry.empty() ? NAN : 0;
  for (const Path& ring : figure.geometry.paths) {
    figure.vertices += ring.points.size() - 1;
    figure.area += signed_area(ring.points);
    figure.perimeter += length_of(ring.points);
  }
}

Figure finished_in_plane(Figure figure, std::span<const Point> points, bool is_convex,
                         const Drawing& how) {
  if (how.globe == nullptr) {
    grow(figure, is_convex, how);
    return figure;
  }
  const double quarter = how.globe->quarter_turn();
  if (std::ranges::any_of(points, [&](Point p) { return std::abs(p.y) > quarter * (1 + 1e-8); })) {
    return {.geometry = std::move(figure.geometry),
            .vertices = figure.vertices,
            .event = Event::beyond_poles};
  }
  const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
  if (east.x - west.x > 2 * quarter) figure.event = Event::spans_globe;
  grow(figure, is_convex, how);
  const Globe::Size size = how.globe->measure(figure.geometry, false);
  figure.area = size.area;
  figure.perimeter = size.perimeter;
  return figure;
}

}  // namespace hullkit::ogr::detail
