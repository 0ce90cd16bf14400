#include <gtest/gtest.h>

#include <cstdint>
#include <hullkit/boost_geometry.hpp>
#include <sstream>

#include "support/point_sets.hpp"

struct Pixel {
  std::int32_t column;
  std::int32_t row;
};
BOOST_GEOMETRY_REGISTER_POINT_2D(Pixel, std::int32_t, boost::geometry::cs::cartesian, column, row)

namespace hullkit::test {
namespace {

namespace bg = boost::geometry;

template <typename T>
using Xy = bg::model::d2::point_xy<T>;
using Polygon = bg::model::polygon<Xy<double>>;

template <typename Geometry>
std::string text_of(const Geometry& geometry) {
  std::ostringstream text;
  text.precision(12);
  text << bg::wkt(geometry);
  return text.str();
}

template <typename Geometry, typename Output = Polygon>
std::string hull_text(const std::string& wkt) {
  Geometry geometry{};
  bg::read_wkt(wkt, geometry);
  Output out;
  hullkit::convex_hull(geometry, out);
  return text_of(out);
}

TEST(Boost, TakesAHullAsItIs) {
  const Hull hull = hullkit::convex_hull(Points{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {1, 1}});
  EXPECT_EQ(bg::area(hull), 16);
  EXPECT_TRUE(bg::within(Point{1, 3}, hull));
  EXPECT_FALSE(bg::within(Point{5, 3}, hull));
  EXPECT_EQ(text_of(hull).rfind("POLYGON((0 0,4 0,4 4,0 4", 0), 0U);
  std::vector<bg::model::polygon<Point>> common;
  bg::intersection(hull, hullkit::convex_hull(Points{{2, 2}, {9, 2}, {2, 9}}), common);
  ASSERT_EQ(common.size(), 1U);
  EXPECT_NEAR(bg::area(common[0]), 4, 1e-5);
}

TEST(Boost, ReadsEveryKindOfGeometry) {
  using P = Xy<double>;
  using Line = bg::model::linestring<P>;
  const std::string triangle = "POLYGON((0 0,1 3,2 0,0 0))";
  EXPECT_EQ(hull_text<bg::model::multi_point<P>>("MULTIPOINT(0 0,2 0,1 1,1 3)"), triangle);
  EXPECT_EQ(hull_text<Line>("LINESTRING(0 0,2 0,1 1,1 3)"), triangle);
  EXPECT_EQ(hull_text<bg::model::multi_linestring<Line>>("MULTILINESTRING((0 0,2 0),(1 1,1 3))"),
            triangle);
  EXPECT_EQ(hull_text<bg::model::ring<P>>("POLYGON((0 0,1 3,2 0,1 1,0 0))"), triangle);
  EXPECT_EQ(hull_text<Polygon>("POLYGON((0 0,1 1,2 0,0 0),(1 3,1 2,1 1,1 3))"), triangle);
  EXPECT_EQ(hull_text<bg::model::multi_polygon<Polygon>>("MULTIPOLYGON(((0 0,1 3,2 0,0 0)))"),
            triangle);
  EXPECT_EQ(hull_text<bg::model::box<P>>("BOX(0 0,1 2)"), "POLYGON((0 0,0 2,1 2,1 0,0 0))");
  EXPECT_EQ(hull_text<bg::model::segment<P>>("LINESTRING(1 2,0 0)"), "POLYGON((0 0,1 2,0 0,0 0))");
  EXPECT_EQ(hull_text<P>("POINT(1 2)"), "POLYGON((1 2,1 2,1 2,1 2))");
}

TEST(Boost, FillsInTheOutputsOwnOrderAndClosure) {
  const bg::model::multi_point<Xy<float>> points = {{0, 0}, {2, 0}, {1, 1}, {1, 3}};
  bg::model::ring<Xy<float>, false, false> open = {{9, 9}};
  hullkit::convex_hull(points, open);
  ASSERT_EQ(open.size(), 3U);
  EXPECT_EQ(open[1].x(), 2);
  EXPECT_EQ(bg::area(open), 3);
  hullkit::convex_hull(bg::model::multi_point<Xy<float>>(), open);
  EXPECT_TRUE(open.empty());
}

TEST(Boost, IsExactForAUsersIntegerPoints) {
  // The middle point is off the line by one part in 2^62.
  const bg::model::linestring<Pixel> line = {
      {0, 0}, {2147483646, 2147483645}, {2147483647, 2147483646}};
  bg::model::polygon<Pixel> out;
  hullkit::convex_hull(line, out);
  ASSERT_EQ(out.outer().size(), 4U);
  EXPECT_EQ(out.outer()[2].column, 2147483646);
}

static_assert(!detail::converts_exactly<std::int64_t, double>());
static_assert(!detail::converts_exactly<double, float>());
static_assert(!detail::converts_exactly<float, std::int32_t>());

}  // namespace
}  // namespace hullkit::test
