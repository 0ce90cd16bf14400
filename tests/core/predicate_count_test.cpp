#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull_3d.hpp>
#include <numbers>

#include "exact/predicates.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

/// A regular polygon's `h` corners among `n` points, the rest well inside it.
Points with_hull_size(std::size_t n, std::size_t h) {
  Points points = point_set("disk", n - h);
  for (Point& p : points) p = {p.x * 0.7, p.y * 0.7};
  for (std::size_t i = 0; i < h; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(h);
    points.push_back({std::cos(angle), std::sin(angle)});
  }
  std::ranges::shuffle(points, Random(1).engine());
  return points;
}

double calls_per_point(Algorithm algorithm, std::size_t n, std::size_t h) {
  const Points points = with_hull_size(n, h);
  detail::predicate_calls = 0;
  EXPECT_EQ(convex_hull(points, {.algorithm = algorithm}).size(), h);
  return static_cast<double>(detail::predicate_calls) / static_cast<double>(n);
}

TEST(PredicateCalls, GrowAsNLogHForChanAndKirkpatrickSeidel) {
  for (const Algorithm algorithm : {Algorithm::chan, Algorithm::kirkpatrick_seidel}) {
    const double few = calls_per_point(algorithm, 1 << 16, 8);
    EXPECT_LT(few, 1.2 * calls_per_point(algorithm, 1 << 10, 8)) << name(algorithm);
    for (const int bits : {6, 9, 12, 16}) {
      EXPECT_LT(calls_per_point(algorithm, 1 << 16, 1U << bits), 2.5 * few * bits / 3)
          << name(algorithm) << bits;
    }
  }
}

TEST(PredicateCalls, GrowWithNForASort) {  // So the bound above can tell n log n from n log h.
  EXPECT_GT(calls_per_point(Algorithm::monotone_chain, 1 << 16, 8),
            1.3 * calls_per_point(Algorithm::monotone_chain, 1 << 10, 8));
}

TEST(PredicateCalls, GrowAsNHForJarvis) {
  for (const std::size_t n : {2000, 20'000}) {
    for (const std::size_t h : {16, 256}) {
      EXPECT_NEAR(calls_per_point(Algorithm::jarvis, n, h) / static_cast<double>(h), 1, 0.1);
    }
  }
}

TEST(PredicateCalls, GrowAsNLogNForRandomizedIncrementalEvenFromTheMiddleOutwards) {
  const auto per_point = [](int n) {
    Points rising = {{0, 1e12}};
    for (int i = 0; i < n; ++i) rising.push_back({1.0 * i, 1.0 * i * i});
    detail::predicate_calls = 0;
    convex_hull(rising, {.algorithm = Algorithm::randomized_incremental});
    return static_cast<double>(detail::predicate_calls) / n;
  };
  EXPECT_LT(per_point(8000), 2 * per_point(500));
}

/// `h` points on a sphere, and the rest well inside it.
double calls_in_space(Algorithm algorithm, std::size_t n, std::size_t h) {
  std::vector<Point3> points = in_ball(n - h);
  for (Point3& p : points) p = {p.x * 0.01, p.y * 0.01, p.z * 0.01};
  std::ranges::copy(on_sphere(h), std::back_inserter(points));
  detail::predicate_calls = 0;
  EXPECT_EQ(convex_hull_3d(points, {algorithm}).vertices.size(), h);
  return static_cast<double>(detail::predicate_calls) / static_cast<double>(n);
}

TEST(PredicateCallsInSpace, GrowAsNHForJarvis) {
  for (const std::size_t n : {500, 3000}) {
    for (const std::size_t h : {32, 128})
      EXPECT_NEAR(calls_in_space(Algorithm::jarvis, n, h) / static_cast<double>(h), 2, 0.1);
  }
}

TEST(PredicateCallsInSpace, GrowAsNLogNForDivideAndConquer) {
  EXPECT_LT(calls_in_space(Algorithm::divide_and_conquer, 1 << 14, 1 << 14),
            2.5 * calls_in_space(Algorithm::divide_and_conquer, 1 << 7, 1 << 7));
  // The tips of two cones are on every band, with ever more neighbours.
  const auto with_tips = [](std::size_t n) {
    std::vector<Point3> points = {{-1, 0, 0}, {1, 0, 0}};
    for (const Point p : point_set("circle", n)) points.push_back({1e-9 * p.x * p.y, p.x, p.y});
    detail::predicate_calls = 0;
    convex_hull_3d(points, {Algorithm::divide_and_conquer});
    return static_cast<double>(detail::predicate_calls) / static_cast<double>(n);
  };
  EXPECT_LT(with_tips(1 << 12), 2 * with_tips(1 << 8));
}

TEST(PredicateCallsInSpace, GrowAsNLogHForChan) {
  const double few = calls_in_space(Algorithm::chan, 1 << 13, 16);
  EXPECT_LT(few, 1.2 * calls_in_space(Algorithm::chan, 1 << 9, 16));
  for (const int bits : {8, 13})
    EXPECT_LT(calls_in_space(Algorithm::chan, 1 << 13, 1U << bits), few * bits / 2) << bits;
}

TEST(PredicateCalls, GrowAsNForMelkman) {
  for (const int n : {1000, 100'000}) {
    Points spiral;
    for (int i = 1; i <= n; ++i)
      spiral.push_back({i * std::cos(i * 30.0 / n), i * std::sin(i * 30.0 / n)});
    detail::predicate_calls = 0;
    convex_hull_of_simple_path(spiral);
    EXPECT_GT(detail::predicate_calls, 2U * n);
    EXPECT_LT(detail::predicate_calls, 8U * n);
  }
}

}  // namespace
}  // namespace hullkit::test
