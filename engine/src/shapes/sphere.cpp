// -sphere: the convex hull on the globe.

#include <hullkit/spherical_hull.hpp>

#include "draw/globe_buffer.hpp"
#include "draw/spherical_outline.hpp"
#include "shapes/shape_kind.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

void check_sphere(const Options& o) {
  if (!o.sphere) return;
  refuse(o.three_d,
         "-sphere and -3d cannot go together: one is a hull on the globe, the other in space.");
  refuse(o.shape != Shape::hull,
         "-shape cannot go with -sphere: that is for the convex hull, which is otherwise found in "
         "the plane only.");
  refuse(o.algorithm != Algorithm::automatic,
         "-algorithm cannot go with -sphere: it chooses among planar algorithms.");
}

void check_sphere_crs(const Crs& crs) {
  refuse(!crs,
         "-sphere needs longitude and latitude, and the CRS is unknown. If that is what they are, "
         "add -a_srs EPSG:4326.");
  if (!in_degrees(crs)) {
    throw UsageError(cat("-sphere needs longitude and latitude in degrees, which ", name_of(crs),
                         " is not. Add -t_srs EPSG:4326."));
  }
}

Figure draw_sphere(const CloudView& cloud, const Drawing& how) {
  SphericalHullBuilder builder;
  for (const Point p : cloud.points) builder.add(p);
  const SphericalHullBuilder::Result hull = builder.hull();
  if (!hull.exists) return {.event = Event::no_hemisphere};
  Figure figure = {spherical_outline(hull.vertices), hull.vertices.size()};
  if (how.options.buffer > 0) {
    adopt(figure, buffer_on_sphere(figure.geometry, hull.vertices, how.options.buffer, *how.globe,
                                   how.host));
  }
  if (figure.geometry.empty()) return {.event = Event::no_hemisphere};
  const Globe::Size size = how.globe->measure(figure.geometry, true);
  figure.area = size.area;
  figure.perimeter = size.perimeter;
  return figure;
}

}  // namespace

ShapeKind sphere_kind() {
  return {.is_chosen = [](const Options& options) { return options.sphere; },
          .keeps = Keeps::spherical_hull,
          .check = check_sphere,
          .check_crs = check_sphere_crs,
          .draw = draw_sphere};
}

}  // namespace hullkit::ogr::detail
