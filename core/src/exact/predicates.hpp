#pragma once

// The exact predicates, for finite input under a StandardFloatMode.
//
// Each first evaluates its determinant in doubles and trusts the sign if the value exceeds a bound
// on the rounding error (Shewchuk 1997). Overflow makes the bound infinite or NaN, and underflow is
// covered by an absolute term, so both fall through to the exact stages.

#include <array>
#include <cmath>
#include <cstdint>
#include <hullkit/point.hpp>
#include <tuple>

#ifdef __FAST_MATH__
#error "hullkit's own sources need IEEE arithmetic: compile them with -fno-fast-math"
#endif

namespace hullkit::detail {

#ifdef HULLKIT_COUNT_PREDICATES
inline thread_local std::uint64_t predicate_calls = 0;
inline void count_predicate() {
  ++predicate_calls;
}
#else
inline void count_predicate() {}
#endif

/// Orders points by x, then y.
struct Less {
  bool operator()(Point a, Point b) const {
    count_predicate();
    return a.x < b.x || (a.x == b.x && a.y < b.y);
  }
  bool operator()(Point3 a, Point3 b) const {
    return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z);
  }
};
inline constexpr Less less;

/// Orders points by y, then x.
inline bool lower(Point a, Point b) {
  return less(Point{a.y, a.x}, Point{b.y, b.x});
}

/// The error of l - r, where each is a rounded product of two rounded differences, is below
/// cross_error * (|l| + |r|) + underflow_error.
inline constexpr double cross_error = 0x1p-51;
inline constexpr double underflow_error = 0x1p-1021;

/// The same factor where the differences and products keep their tails, and only the products of
/// two tails are left out. With u = 2^-53, those and the roundings of the tails come to under 32
/// u^2.
inline constexpr double twice_precise_error = 0x1p-100;

int exact_cross_sign(Point a, Point b, Point c, Point d);

/// The sign of (b - a) x (d - c): +1 if the second direction turns left from the first.
inline int cross_sign(Point a, Point b, Point c, Point d) {
  count_predicate();
  const double left = (b.x - a.x) * (d.y - c.y);
  const double right = (b.y - a.y) * (d.x - c.x);
  const double value = left - right;
  if (std::abs(value) > cross_error * (std::abs(left) + std::abs(right)) + underflow_error)
      [[likely]] {
    return value > 0 ? 1 : -1;
  }
  return exact_cross_sign(a, b, c, d);
}

/// The sign of (b - a) . (d - c).
inline int dot_sign(Point a, Point b, Point c, Point d) {
  return cross_sign(a, b, {-c.y, c.x}, {-d.y, d.x});
}

/// +1 if `c` is left of the line from `a` to `b`, -1 if right, 0 if on it.
inline int turn(Point a, Point b, Point c) {
  return cross_sign(a, b, a, c);
}

/// The first stage of `in_circle`: 0 if doubles cannot tell. Each difference of coordinates must be
/// 0 or between 2^-250 and 2^250 in size.
inline int sure_in_circle(Point a, Point b, Point c, Point p) {
  double value = 0;
  double size = 0;
  const auto add = [&](Point u, Point v, Point w) {
    const double lift = (u.x - p.x) * (u.x - p.x) + (u.y - p.y) * (u.y - p.y);
    const double left = (v.x - p.x) * (w.y - p.y);
    const double right = (v.y - p.y) * (w.x - p.x);
    value += lift * (left - right);
    size += lift * (std::abs(left) + std::abs(right));
  };
  add(a, b, c);
  add(b, c, a);
  add(c, a, b);
  // Eleven roundings touch each term; the bound allows sixteen.
  return int{value > 0x1p-49 * size} - int{value < -0x1p-49 * size};
}

/// +1 if `p` is inside the circle through a counter-clockwise `a`, `b`, `c`; -1 outside; 0 on it.
int in_circle(Point a, Point b, Point c, Point p);

/// Whether `p` is strictly outside the circle through `a`, `b` and `c`, which are not collinear.
inline bool outside_circle(Point a, Point b, Point c, Point p) {
  return in_circle(a, b, c, p) * turn(a, b, c) < 0;
}

/// The areas of p b c, a p c and a b p as shares of the area of a b c, each rounded once.
std::array<double, 3> barycentric(Point a, Point b, Point c, Point p);

int exact_side(Point3 a, Point3 b, Point3 c, Point3 d);

/// The plane through three points, prepared for many side tests.
struct Plane {
  Plane() = default;
  Plane(Point3 a, Point3 b, Point3 c) : origin(a) {
    const Point3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const Point3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    normal = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
    // Eight roundings touch each term of the determinant; the bound allows sixteen. Its term for
    // underflow is far larger than needed, to keep slow subnormal products out of `height`.
    const auto bound = [](double p, double q) {
      return 0x1p-49 * (std::abs(p) + std::abs(q)) + 0x1p-600;
    };
    error = {bound(u.y * v.z, u.z * v.y), bound(u.z * v.x, u.x * v.z), bound(u.x * v.y, u.y * v.x)};
  }

  struct Height {
    double value;  ///< Above the plane, times the length of the normal.
    double error;
  };

  [[nodiscard]] Height height(Point3 p) const {
    const Point3 w = {p.x - origin.x, p.y - origin.y, p.z - origin.z};
    return {normal.x * w.x + normal.y * w.y + normal.z * w.z,
            error.x * std::abs(w.x) + error.y * std::abs(w.y) + error.z * std::abs(w.z) +
                underflow_error};
  }

  /// +1 above, -1 below, 0 if doubles cannot tell.
  [[nodiscard]] int sure_side(Point3 p) const {
    const Height h = height(p);
    const double size = std::abs(h.value);
    if (size > h.error && size < HUGE_VAL) [[likely]]
      return h.value > 0 ? 1 : -1;
    return 0;
  }

  Point3 origin{};
  Point3 normal{};
  Point3 error{};
};

/// +1 if `a`, `b`, `c` appear counter-clockwise from `d`, -1 if clockwise, 0 if coplanar.
inline int side(Point3 a, Point3 b, Point3 c, Point3 d) {
  const int sure = Plane(a, b, c).sure_side(d);
  return sure != 0 ? sure : exact_side(a, b, c, d);
}

}  // namespace hullkit::detail
