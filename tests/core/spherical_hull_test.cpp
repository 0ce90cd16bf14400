#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/spherical_hull.hpp>
#include <numbers>

#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

SphericalHullBuilder::Result hull_of(const Points& points) {
  SphericalHullBuilder builder;
  for (const Point p : points) builder.add(p);
  return builder.hull();
}

constexpr double degree = std::numbers::pi / 180;

Point3 on_globe(Point p) {
  return {std::cos(p.y * degree) * std::cos(p.x * degree),
          std::cos(p.y * degree) * std::sin(p.x * degree), std::sin(p.y * degree)};
}

double triple(Point3 a, Point3 b, Point3 c) {
  return a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) +
         a.z * (b.x * c.y - b.y * c.x);
}

double dot(Point3 a, Point3 b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// On the unit sphere, by Van Oosterom and Strackee's formula for each triangle of a fan.
double area_of_vertices(const Points& ring) {
  double sum = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point3 a = on_globe(ring[0]);
    const Point3 b = on_globe(ring[i - 1]);
    const Point3 c = on_globe(ring[i]);
    sum += 2 * std::atan2(triple(a, b, c), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return sum;
}

double area_as_drawn(const Points& ring) {
  double sum = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point a = ring[i - 1];
    const Point b = ring[i];
    const double half = (b.y - a.y) / 2 * degree;
    sum -= (b.x - a.x) * degree * std::sin((a.y + b.y) / 2 * degree) *
           (half == 0 ? 1 : std::sin(half) / half);
  }
  return sum;
}

TEST(SphericalHull, CrossesTheAntimeridianWhicheverWayLongitudesAreGiven) {
  const Points expected = {{-179, -17}, {-179, -16}, {179, -16}, {179, -17}};
  EXPECT_EQ(hull_of({{179, -17}, {-179, -17}, {-179, -16}, {179, -16}, {180, -16.5}}).vertices,
            expected);
  EXPECT_EQ(hull_of({{179, -17}, {181, -17}, {181, -16}, {179, -16}, {181, -16.3}}).vertices,
            expected);
  EXPECT_EQ(draw_spherical_hull(expected, 1e-5).size(), 2U);
}

TEST(SphericalHull, HasGreatCircleEdges) {
  EXPECT_EQ(hull_of({{-155.6272, 83.59645},
                     {-158.4624, 82.76645},
                     {170.6628, 83.13731},
                     {169.2196, 84.01812}})
                .vertices.size(),
            4U);
  // The arc between the first two reaches 73.9 degrees, so it is the third that sticks out.
  EXPECT_EQ(hull_of({{-60, 60}, {60, 60}, {0, 0}, {0, 73}}).vertices.size(), 3U);
  EXPECT_EQ(hull_of({{-60, 60}, {60, 60}, {0, 0}, {0, 75}}).vertices.size(), 4U);
}

TEST(SphericalHull, HasDefinedDegenerateResults) {
  EXPECT_TRUE(hull_of({}).vertices.empty());
  EXPECT_EQ(hull_of({{10, 90}, {20, 90}}).vertices, (Points{{0, 90}}));
  EXPECT_EQ(hull_of({{180, 5}, {-180, 5}}).vertices, (Points{{180, 5}}));
  EXPECT_EQ(hull_of({{7.3, 1}, {7.3, 50}, {7.3, 22.2}}).vertices, (Points{{7.3, 1}, {7.3, 50}}));
  EXPECT_EQ(hull_of({{170, 0}, {-170, 0}, {175, 0}}).vertices, (Points{{-170, 0}, {170, 0}}));
  EXPECT_THROW(hull_of({{0, 91}}), std::invalid_argument);
}

TEST(SphericalHull, DoesNotExistBeyondAHemisphere) {
  for (const Points& points :
       {Points{{0, 0}, {0, 90}, {0, -90}, {90, 0}, {-90, 0}, {180, 0}},
        Points{{45, 45}, {-135, -45}}, Points{{0, 0}, {120, 0}, {-120, 0}}}) {
    const auto result = hull_of(points);
    EXPECT_FALSE(result.exists);
    EXPECT_FALSE(hull_of(result.vertices).exists);
  }
}

void check_drawing(const Points& ring) {
  double area = 0;
  for (const Points& part : draw_spherical_hull(ring, 1e-4)) {
    ASSERT_TRUE(std::ranges::all_of(part, [](Point p) { return std::abs(p.x) <= 180; }));
    if (ring.size() < 3) continue;
#ifndef HULLKIT_NO_PEERS
    ASSERT_EQ(GEOSisValid_r(geos(), geos_polygon(part).get()), 1) << testing::PrintToString(ring);
#endif
    area += area_as_drawn(part);
  }
  ASSERT_NEAR(area, area_of_vertices(ring), 2 * std::numbers::pi * 1e-4 * degree)
      << testing::PrintToString(ring);
}

TEST(SphericalHull, CoversItsPointsAndIsDrawnValidlyAnywhere) {
  Random random(1);
  int polygons = 0;
  for (int round = 0; round < 900; ++round) {
    // Every other round on a coarse grid, which hits the poles, the equator and 180 degrees.
    const Point centre = {30.0 * random.integer(-6, 6), 30.0 * random.integer(-3, 3)};
    Points points;
    for (int i = random.integer(2, round % 3 == 0 ? 200 : 20); i > 0; --i) {
      const Point p = round % 2 == 0
                          ? Point{45.0 * random.integer(-4, 8), 22.5 * random.integer(-4, 4)}
                          : Point{random.uniform(-180, 180), random.uniform(-90, 90)};
      if (dot(on_globe(p), on_globe(centre)) > 0.3) points.push_back(p);
    }
    const auto [exists, ring] = hull_of(points);
    ASSERT_TRUE(exists);
    for (std::size_t i = 0; i < ring.size() && ring.size() > 2; ++i) {
      for (const Point p : points) {
        ASSERT_GE(triple(on_globe(ring[i]), on_globe(ring[(i + 1) % ring.size()]), on_globe(p)),
                  -1e-14);
      }
    }
    std::ranges::shuffle(points, random.engine());
    std::vector<SphericalHullBuilder> halves(2);
    for (std::size_t i = 0; i < points.size(); ++i) halves[i % 2].add(points[i]);
    halves[0].merge(halves[1]);
    ASSERT_EQ(halves[0].hull().vertices, ring);
    if (ring.size() > 2 && area_of_vertices(ring) < 1e-9) continue;  // In line but for rounding.
    ASSERT_NO_FATAL_FAILURE(check_drawing(ring));
    polygons += ring.size() > 2 ? 1 : 0;
  }
  EXPECT_GT(polygons, 400);
}

TEST(SphericalHull, DrawsASliverAsAValidPolygon) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const Point a = {random.uniform(150, 179), random.uniform(-60, 60)};
    const Point b = {random.uniform(170, 200), random.uniform(-60, 60)};
    const double nudge = std::pow(10, -random.integer(3, 9));
    const Points arc = draw_spherical_hull(hull_of({a, b}).vertices, 1e-3).back();
    const Point on_arc = arc[arc.size() / 3];
    ASSERT_NO_FATAL_FAILURE(check_drawing(hull_of({a, b, {on_arc.x, on_arc.y + nudge}}).vertices));
  }
}

TEST(SphericalHull, DrawsALineOverTheNearerPole) {
  for (const double north : {1.0, -1.0}) {
    for (const Points& ends : {Points{{10, 80 * north}, {-170, 70 * north}},
                               Points{{10, -20 * north}, {-170, 70 * north}}}) {
      double farthest = 0;
      for (const Points& part : draw_spherical_hull(ends, 1e-3)) {
        for (const Point p : part) farthest = std::abs(p.y) > std::abs(farthest) ? p.y : farthest;
      }
      EXPECT_EQ(farthest, 90 * north);
    }
  }
}

TEST(SphericalHull, DrawsALineOverThePole) {
  EXPECT_EQ(draw_spherical_hull(hull_of({{-90, 80}, {90, 70}}).vertices, 1e-5).front().front(),
            (Point{-90, 80}));
  EXPECT_EQ(draw_spherical_hull(hull_of({{170, 10}, {-170, 10}}).vertices, 1e-5).size(), 2U);
}

}  // namespace
}  // namespace hullkit::test
