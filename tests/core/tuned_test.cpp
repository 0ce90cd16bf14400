#include <gtest/gtest.h>

#include <hwy/targets.h>
#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>

#include "support/checker.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

Hull reference(const Points& points) {
  return convex_hull(points, {.algorithm = Algorithm::monotone_chain});
}

TEST(Tuned, AgreesAtEverySizeAndThreadCount) {
  for (const std::string& name : point_set_names()) {
    for (const std::size_t size : {5, 23, 24, 64, 65, 300, 4095, 4096, 100'000}) {
      const Points points = point_set(name, size, size);
      const Hull expected = reference(points);
      for (const unsigned threads : {1, 2, 3}) {
        ASSERT_EQ(convex_hull(points, {.threads = threads}), expected)
            << name << ' ' << size << ' ' << threads;
      }
    }
  }
}

TEST(Tuned, AgreesOnEveryInstructionSet) {
  std::vector<Points> inputs;
  for (const std::string& name : point_set_names()) inputs.push_back(point_set(name, 20'003));
  for (unsigned seed = 0; seed < 14; ++seed) inputs.push_back(near_degenerate(9000, seed));
  const auto targets = hwy::SupportedAndGeneratedTargets();
#ifdef HWY_SSE2  // Where Highway has this target, it takes the place of scalar code on x86-64.
  constexpr auto plainest = HWY_SCALAR | HWY_EMU128 | HWY_SSE2;
#else
  constexpr auto plainest = HWY_SCALAR | HWY_EMU128;
#endif
  ASSERT_TRUE(std::ranges::any_of(targets, [](auto t) { return (t & plainest) != 0; }));
  for (const Points& points : inputs) {
    const Hull expected = reference(points);
    for (const auto target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(convex_hull(points), expected) << hwy::TargetName(target);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Tuned, AgreesAtExtremeScales) {
  for (const double scale : {1e-320, 1e-160, 1e-80, 1e80, 1e160, 1.7e308}) {
    for (const char* name : {"disk", "circle", "outline", "towns"}) {
      Points points = point_set(name, 12'000);
      for (Point& p : points) p = {p.x * scale, p.y * scale};
      EXPECT_EQ(convex_hull(points), reference(points)) << name << scale;
    }
  }
}

TEST(Tuned, AgreesWhereAllXFallInOneColumn) {
  Points points = point_set("circle", 70'000);
  points.push_back({1e12, 0});
  EXPECT_EQ(convex_hull(points, {.threads = 2}), reference(points));
}

TEST(Tuned, FindsANonFinitePointWhereverItIs) {
  for (const char* name : {"disk", "circle", "wedge", "outline", "line", "corners"}) {
    for (const std::size_t index : {0, 4097, 69'999}) {
      for (const Point bad : Points{{NAN, 0}, {0, NAN}, {0, HUGE_VAL}, {-HUGE_VAL, 0}}) {
        Points points = point_set(name, 70'000);
        points[index] = bad;
        EXPECT_THROW(convex_hull(points, {.threads = 2}), std::invalid_argument);
      }
    }
  }
}

// So long that it is sampled a second time.
TEST(Tuned, AgreesOnALongTrack) {
  const Points points = point_set("track", 1'200'000);
  EXPECT_EQ(convex_hull(points), reference(points));
}

TEST(Tuned, AgreesOnALineAlongAnAxis) {
  Points points = point_set("square", 10'000);
  for (Point& p : points) p.y = 3;
  EXPECT_EQ(convex_hull(points), reference(points));
  for (Point& p : points) p = {p.y, p.x};
  points.back() = {std::nextafter(3.0, 4.0), 0};
  EXPECT_EQ(convex_hull(points), reference(points));
}

}  // namespace
}  // namespace hullkit::test
