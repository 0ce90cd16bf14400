// The least triangle has a base along an edge of the hull, and its other two sides touch the hull
// at their midpoints (Klee and Laskowski 1985). So both touch at one height t above the base, the
// apex is at 2 t, and the area is 2 t times the hull's width there. As the base goes round, the two
// contacts only move forwards (O'Rourke, Aggarwal, Maddila and Baldwin 1986), which gives O(h).

#include <algorithm>
#include <array>
#include <hullkit/shapes.hpp>

#include "exact/float_mode.hpp"
#include "polygon.hpp"
#include "shapes/outline.hpp"

namespace hullkit {
namespace detail {
namespace {

/// An edge in the frame of the base, where y is the height.
struct Slant {
  Vector low;
  Vector high;

  /// The change of x with height.
  [[nodiscard]] Real lean() const { return (high.x - low.x) / (high.y - low.y); }
  [[nodiscard]] Real x_at(Real y) const {
    if (y >= high.y) return high.x;
    return y <= low.y ? low.x : low.x + (y - low.y) * lean();
  }
};

/// Half the height at which the lines of a right and a left edge meet; infinite if they never do.
Real half_apex(const Slant& right, const Slant& left) {
  const Vector up_right = right.high - right.low;
  const Vector up_left = left.high - left.low;
  const Real closing = cross(up_right, up_left);
  if (closing >= 0) return HUGE_VAL;
  return (right.low.y + up_right.y * cross(left.low - right.low, up_left) / closing) / 2;
}

struct Triangle {
  Real area = HUGE_VAL;
  std::array<Vector, 3> directions{};  // Of the sides, counter-clockwise.
};

/// The contacts: an edge that climbs from the base, and one that comes down to it.
struct Contacts {
  std::size_t right = 0;
  std::size_t left = 0;
};

Triangle best_on_base(Polygon polygon, std::size_t base, Contacts& at) {
  const Point origin = polygon[base];
  const Vector along = unit(polygon[base + 1] - origin);
  const auto in_frame = [&](std::size_t i) {
    const Vector v = polygon[i] - origin;
    return Vector{dot(along, v), cross(along, v)};
  };
  const auto climb = [&](std::size_t edge) {
    return cross_sign(origin, polygon[base + 1], polygon[edge], polygon[edge + 1]);
  };

  at.right = std::max(at.right, base + 1);
  at.left = std::max(at.left, at.right + 1);
  while (climb(at.left) >= 0) ++at.left;
  while (true) {
    const Slant right = {in_frame(at.right), in_frame(at.right + 1)};
    const Slant left = {in_frame(at.left + 1), in_frame(at.left)};
    const Real ideal = half_apex(right, left);
    if (ideal > right.high.y && right.high.y <= left.high.y && climb(at.right + 1) > 0) {
      ++at.right;
    } else if (ideal < left.low.y && left.low.y > right.low.y && climb(at.left + 1) < 0) {
      ++at.left;
    } else {
      const Real top = std::min(right.high.y, left.high.y);
      const Real t = std::max(std::min(ideal, top), std::max(right.low.y, left.low.y));
      const Real span = right.x_at(t) - left.x_at(t);
      // One side runs along its edge. The other turns about a vertex to meet it at 2 t.
      const bool right_is_flush = ideal >= t;
      const Real right_lean = right_is_flush ? right.lean() : left.lean() - span / t;
      const Real left_lean = right_lean + span / t;
      const auto out_of_frame = [&](Real x, Real y) { return x * along + y * left_of(along); };
      return {2 * t * span, {along, out_of_frame(right_lean, 1), out_of_frame(-left_lean, -1)}};
    }
  }
}

bool turns_left(const Triangle& triangle) {
  const auto& d = triangle.directions;
  const auto sine = [](Vector a, Vector b) { return cross(unit(a), unit(b)); };
  constexpr double least = 0x1p-60;
  return sine(d[0], d[1]) > least && sine(d[1], d[2]) > least && sine(d[2], d[0]) > least;
}

Hull smallest_triangle(const Hull& hull) {
  const Polygon polygon = HullAccess::polygon(hull);
  Triangle best;
  Contacts contacts;
  for (std::size_t base = 0; base < polygon.size(); ++base) {
    const Triangle triangle = best_on_base(polygon, base, contacts);
    if (triangle.area < best.area && turns_left(triangle)) best = triangle;
  }
  if (best.area == HUGE_VAL) {
    // The hull is thinner than rounding can resolve. Any flat triangle along it is as good.
    const Vector along = unit(polygon[polygon.largest] - polygon[0]);
    const Vector up = 0x1p-50 * left_of(along);
    best.directions = {along, up - along, -1 * (up + along)};
  }
  std::array<Side, 3> sides{};
  std::ranges::transform(best.directions, sides.begin(), [&](Vector direction) {
    return touching_side(hull, polygon[0], -1 * left_of(direction));
  });
  return covering_outline(hull, polygon[0], sides);
}

}  // namespace
}  // namespace detail

Hull min_area_triangle(const Hull& hull) {
  const detail::StandardFloatMode mode;
  return hull.size() <= 3 ? hull : detail::smallest_triangle(hull);
}

}  // namespace hullkit
