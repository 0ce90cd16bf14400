#include <hullkit/orientation.hpp>

#include "exact/float_mode.hpp"
#include "exact/predicates.hpp"
#include "finite.hpp"

namespace hullkit {

int orientation(Point a, Point b, Point c) {
  const detail::StandardFloatMode mode;
  detail::require_each_finite(a, b, c);
  return detail::turn(a, b, c);
}

int orientation_3d(Point3 a, Point3 b, Point3 c, Point3 d) {
  const detail::StandardFloatMode mode;
  detail::require_each_finite(a, b, c, d);
  return detail::side(a, b, c, d);
}

}  // namespace hullkit
