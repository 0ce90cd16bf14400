#include "space/ball.hpp"

#include <algorithm>
#include <cmath>

#include "exact/predicates.hpp"

namespace hullkit::detail {

Ball inner_ball(const Hull3& hull) {
  if (hull.faces.size() < 4) return {};
  const std::vector<Point3>& v = hull.vertices;
  Point3 centre{};
  for (const auto axis : {&Point3::x, &Point3::y, &Point3::z}) {
    const auto [low, high] = std::ranges::minmax(v, {}, axis);
    centre.*axis = low.*axis / 2 + high.*axis / 2;
  }

  // The depth is taken too small and the normal too long, each by its error bound.
  double radius = HUGE_VAL;
  for (const auto& face : hull.faces) {
    const Plane plane(v[face[0]], v[face[face.size() / 3]], v[face[2 * face.size() / 3]]);
    const Plane::Height height = plane.height(centre);
    const double normal = std::hypot(plane.normal.x, plane.normal.y, plane.normal.z) +
                          plane.error.x + plane.error.y + plane.error.z;
    const double depth = (-height.value - height.error) / normal;
    if (!(depth > 0x1p-300 && depth < 0x1p300)) return {};
    radius = std::min(radius, depth);
  }
  return {centre, radius * radius * (1 - 0x1p-40)};
}

}  // namespace hullkit::detail
