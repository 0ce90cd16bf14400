#pragma once

#include <hullkit/hull_3d.hpp>

namespace hullkit::detail {

/// A ball that provably lies within a hull, so that what it covers can be discarded.
struct Ball {
  Point3 centre = {0, 0, 0};
  double radius_squared = -1;

  /// True only if the hull covers `p`.
  [[nodiscard]] bool surely_covers(Point3 p) const {
    const Point3 d = {p.x - centre.x, p.y - centre.y, p.z - centre.z};
    return d.x * d.x + d.y * d.y + d.z * d.z < radius_squared;
  }
};

Ball inner_ball(const Hull3& hull);

}  // namespace hullkit::detail
