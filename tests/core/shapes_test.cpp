#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/queries.hpp>
#include <hullkit/shapes.hpp>
#include <numbers>

#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

/// Polygons, among them many with parallel edges and other ties.
std::vector<Hull> polygons() {
  std::vector<Hull> hulls;
  Random random(1);
  for (unsigned round = 0; round < 900; ++round) {
    Points points = point_set(round % 2 == 0 ? "disk" : "circle", 4 + round % 20, round);
    if (round % 3 == 0) {
      for (Point& p : points) p = {1.0 * random.integer(0, 5), 1.0 * random.integer(0, 5)};
    }
    if (round < 40) {
      const double step = 2 * std::numbers::pi / static_cast<double>(points.size());
      double angle = 0;
      for (Point& p : points) {
        p = {std::cos(angle), std::sin(angle)};
        angle += step;
      }
    }
    if (Hull hull = convex_hull(points); hull.size() >= 3) hulls.push_back(std::move(hull));
  }
  return hulls;
}

/// The vertices as seen from each edge in turn: x along it, y above it.
std::vector<Points> from_each_edge(const Hull& hull) {
  std::vector<Points> views;
  Point a = hull.vertices().back();
  for (const Point b : hull) {
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    const Point d = {(b.x - a.x) / length, (b.y - a.y) / length};
    views.emplace_back();
    for (const Point p : hull) {
      views.back().push_back(
          {d.x * (p.x - a.x) + d.y * (p.y - a.y), d.x * (p.y - a.y) - d.y * (p.x - a.x)});
    }
    a = b;
  }
  return views;
}

double spread(const Points& points, double Point::* axis) {
  const auto [low, high] = std::ranges::minmax(points, {}, axis);
  return high.*axis - low.*axis;
}

template <typename Function>
double least_value(double low, double high, Function value) {
  for (int step = 0; step < 70; ++step) {
    const double third = (high - low) / 3;
    if (value(low + third) < value(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return value(low);
}

/// The least area of a covering triangle on the base y = 0, by a search over its two other sides.
double least_triangle_on(const Points& view) {
  const auto reach = [&](double way, double height) {  // Of a side, at half the apex's height.
    return least_value(-300, 300, [&](double lean) {
      double x = -HUGE_VAL;
      for (const Point p : view) x = std::max(x, way * p.x + lean * (height - p.y));
      return x;
    });
  };
  const double top = spread(view, &Point::y);
  return -least_value(top / 2, top,
                      [&](double t) { return -2 * t * (reach(1, t) + reach(-1, t)); });
}

TEST(Rectangle, LeastAreaAndLeastWidthDiffer) {
  const Hull hull = convex_hull(Points{{1, 1}, {1, 5}, {3, 6}, {4, 2}, {5, 5}});
  const Rectangle by_area = min_area_rectangle(hull);
  EXPECT_NEAR(by_area.width * by_area.length, 20, 1e-13);
  const Rectangle by_width = min_width_rectangle(hull);
  EXPECT_NEAR(by_width.width, 3.794733192202055, 1e-14);
  EXPECT_NEAR(area(by_width.outline), 20.4, 1e-12);
}

TEST(Rectangle, OfABoxIsTheBox) {
  const Hull hull = convex_hull(
      Points{{-57, -30}, {-56, -30}, {-55.5, -30}, {-55.5, -29.333}, {-55.5, -29}, {-57, -29}});
  for (const Rectangle& rectangle : {min_area_rectangle(hull), envelope(hull)}) {
    EXPECT_EQ(rectangle.outline, hull);
    EXPECT_EQ(rectangle.width, 1);
    EXPECT_EQ(rectangle.length, 1.5);
    EXPECT_EQ(rectangle.angle, 90);
  }
}

TEST(Rectangle, AngleRunsClockwiseFromNorth) {
  EXPECT_EQ(min_area_rectangle(convex_hull(Points{{0, 0}, {0, 5}})).angle, 0);
  EXPECT_EQ(min_area_rectangle(convex_hull(Points{{0, 0}, {5, 5}})).angle, 45);
  EXPECT_EQ(min_area_rectangle(convex_hull(Points{{0, 5}, {5, 0}, {6, 1}, {1, 6}})).angle, 135);
}

TEST(Shapes, OfAPointAreThatPoint) {
  const Hull point = convex_hull(Points{{3, 4}});
  for (const Rectangle& r :
       {envelope(point), min_area_rectangle(point), min_width_rectangle(point)}) {
    EXPECT_EQ(r.outline, point);
    EXPECT_EQ(r.width + r.length + r.angle, 0);
  }
  EXPECT_EQ(min_circle(point).outline, point);
  EXPECT_EQ(min_circle(point).radius, 0);
  EXPECT_EQ(min_area_triangle(point), point);
}

TEST(Shapes, RectanglesAndCirclesAreTheSmallest) {
  for (const Hull& hull : polygons()) {
    double least = HUGE_VAL;
    for (const Points& view : from_each_edge(hull)) {
      least = std::min(least, spread(view, &Point::x) * spread(view, &Point::y));
    }
    ASSERT_NEAR(area(min_area_rectangle(hull).outline), least, 1e-12);
#ifndef HULLKIT_NO_PEERS
    ASSERT_NEAR(min_width_rectangle(hull).width, geos_min_width(hull.vertices()), 1e-12);
    ASSERT_NEAR(min_circle(hull).radius, geos_min_radius(hull.vertices()), 1e-9);
#endif
  }
}

TEST(Circle, HasItsPointsWithinItsRadiusAndItsOutlineJustBeyond) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Points points = point_set(seed % 2 == 0 ? "utm" : "clusters", 3 + seed, seed);
    const Circle circle = min_circle(convex_hull(points));
    const auto reach = [&](Point p) {
      return std::hypot(p.x - circle.centre.x, p.y - circle.centre.y) / circle.radius;
    };
    EXPECT_NEAR(reach(std::ranges::max(points, {}, reach)), 1, 1e-9);
    for (const Point p : circle.outline) EXPECT_NEAR(reach(p), 1.001, 0.001);
  }
}

TEST(Shapes, TrianglesAreTheSmallest) {
  std::vector<Hull> hulls = polygons();
  hulls.resize(160);
  for (const Hull& hull : hulls) {
    double least = HUGE_VAL;
    for (const Points& view : from_each_edge(hull))
      least = std::min(least, least_triangle_on(view));
    const Hull triangle = min_area_triangle(hull);
    ASSERT_EQ(triangle.size(), 3U);
    ASSERT_NEAR(area(triangle), least, 1e-6) << testing::PrintToString(vertices_of(hull));
  }
}

TEST(Shapes, CoverEveryPointDespiteRounding) {
  std::vector<Points> inputs;
  for (unsigned seed = 0; seed < 150; ++seed) {
    inputs.push_back(near_degenerate(20, seed * 7 + seed % 6));  // All but the largest scale.
    inputs.push_back(point_set("disk", 2 + seed % 9, seed));
    for (Point& p : inputs.back()) p = {p.x + 1e7, p.y + 9'999'999};
  }
  for (const Points& points : inputs) {
    const Hull hull = convex_hull(points);
    for (const Hull& outline :
         {envelope(hull).outline, min_area_rectangle(hull).outline,
          min_width_rectangle(hull).outline, min_area_triangle(hull), min_circle(hull).outline}) {
      ASSERT_TRUE(covers(outline.vertices(), hull.vertices()));
      ASSERT_LE(diameter(outline),
                8 * diameter(hull) + 1e-14 * std::hypot(points[0].x, points[0].y) + 1e-320)
          << testing::PrintToString(vertices_of(hull))
          << testing::PrintToString(vertices_of(outline));
    }
  }
}

TEST(Shapes, TakeLinearTimeOnALargeHull) {  // In quadratic time this would not end.
  const Hull hull = convex_hull(point_set("circle", 100'000));
  EXPECT_NEAR(area(min_area_triangle(hull)), 3 * std::numbers::sqrt3, 1e-5);
  EXPECT_NEAR(area(min_area_rectangle(hull).outline), 4, 1e-5);
  EXPECT_NEAR(min_circle(hull).radius, 1, 1e-12);
}

TEST(Shapes, SaySoIfTheyDoNotFitInDoubles) {
  EXPECT_THROW(min_circle(convex_hull(Points{{-1.7e308, -1.7e308}, {1.7e308, 1.7e308}})),
               std::overflow_error);
}

}  // namespace
}  // namespace hullkit::test
