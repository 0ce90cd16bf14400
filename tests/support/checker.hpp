#pragma once

// Checks in GMP's rational numbers, which share no code with the product.

#include <gtest/gtest.h>

#include <hullkit/hull.hpp>
#include <hullkit/hull_3d.hpp>
#include <ostream>
#include <span>
#include <vector>

namespace hullkit {

std::ostream& operator<<(std::ostream& out, Point p);
std::ostream& operator<<(std::ostream& out, Point3 p);

namespace test {

int rational_orientation(Point a, Point b, Point c);
int rational_orientation(Point3 a, Point3 b, Point3 c, Point3 d);

/// +1 if `p` is inside the circle through a counter-clockwise `a`, `b`, `c`.
int rational_in_circle(Point a, Point b, Point c, Point p);

/// Whether the convex, counter-clockwise `ring` (or point, or segment) covers all `points`.
testing::AssertionResult covers(std::span<const Point> ring, std::span<const Point> points);

/// Whether `ring` is strictly convex, in a hull's order, made of `points` and covers them all.
testing::AssertionResult is_hull_of(std::span<const Point> ring, std::span<const Point> points);

/// Whether `hull` is a closed solid of strictly convex faces, made of `points` and covers them all.
testing::AssertionResult is_solid_hull_of(const Hull3& hull, std::span<const Point3> points);

inline std::vector<Point> vertices_of(const Hull& hull) {
  return {hull.begin(), hull.end()};
}

}  // namespace test
}  // namespace hullkit
