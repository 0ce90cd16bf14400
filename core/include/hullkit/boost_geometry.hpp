#pragma once

// Adapts hullkit to Boost.Geometry 1.74 and later.
//
// `Point` models Boost's Point concept, and `Hull` a constant, open, counter-clockwise Ring.

#include <algorithm>
#include <boost/geometry.hpp>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull.hpp>
#include <hullkit/point.hpp>
#include <limits>
#include <type_traits>
#include <vector>

#include <boost/geometry/geometries/register/point.hpp>

BOOST_GEOMETRY_REGISTER_POINT_2D(hullkit::Point, double, boost::geometry::cs::cartesian, x, y)

namespace boost::geometry::traits {

template <>
struct tag<hullkit::Hull> {
  using type = ring_tag;
};

template <>
struct point_order<hullkit::Hull> {
  static const order_selector value = counterclockwise;
};

template <>
struct closure<hullkit::Hull> {
  static const closure_selector value = open;
};

}  // namespace boost::geometry::traits

namespace hullkit {
namespace detail {

namespace bg = boost::geometry;

template <typename Geometry>
using TagOf = typename bg::tag<Geometry>::type;

template <typename Geometry>
using CoordinateOf = typename bg::coordinate_type<Geometry>::type;

/// Whether every value of `From` is a value of `To`.
template <typename From, typename To>
constexpr bool converts_exactly() {
  using FromLimits = std::numeric_limits<From>;
  using ToLimits = std::numeric_limits<To>;
  return std::is_arithmetic_v<From> && std::is_arithmetic_v<To> &&
         FromLimits::digits <= ToLimits::digits &&
         (FromLimits::is_integer || !ToLimits::is_integer) &&
         (ToLimits::is_signed || !FromLimits::is_signed);
}

template <typename Geometry>
constexpr bool is_planar() {
  return std::is_same_v<typename bg::cs_tag<Geometry>::type, bg::cartesian_tag> &&
         bg::dimension<Geometry>::value == 2;
}

template <typename Geometry>
std::vector<Point> points_of(const Geometry& geometry) {
  std::vector<Point> points;
  const auto add = [&](auto x, auto y) {
    points.push_back({static_cast<double>(x), static_cast<double>(y)});
  };
  if constexpr (std::is_same_v<TagOf<Geometry>, bg::point_tag>) {
    add(bg::get<0>(geometry), bg::get<1>(geometry));
  } else if constexpr (std::is_same_v<TagOf<Geometry>, bg::segment_tag> ||
                       std::is_same_v<TagOf<Geometry>, bg::box_tag>) {
    add(bg::get<0, 0>(geometry), bg::get<0, 1>(geometry));
    add(bg::get<1, 0>(geometry), bg::get<1, 1>(geometry));
    if constexpr (std::is_same_v<TagOf<Geometry>, bg::box_tag>) {
      add(bg::get<0, 0>(geometry), bg::get<1, 1>(geometry));
      add(bg::get<1, 0>(geometry), bg::get<0, 1>(geometry));
    }
  } else {
    // Inner rings count too: in an invalid polygon they can lie outside.
    bg::for_each_point(geometry, [&](const auto& p) { add(bg::get<0>(p), bg::get<1>(p)); });
  }
  return points;
}

template <typename Ring>
void fill_ring(const Hull& hull, Ring& ring) {
  if (hull.empty()) return;
  std::vector<Point> points(hull.begin(), hull.end());
  if (bg::point_order<Ring>::value == bg::clockwise) std::reverse(points.begin() + 1, points.end());
  points.resize(std::max<std::size_t>(points.size(), 3), *hull.begin());
  if (bg::closure<Ring>::value == bg::closed) points.push_back(*hull.begin());
  for (const Point p : points) {
    typename bg::point_type<Ring>::type out{};
    bg::set<0>(out, static_cast<CoordinateOf<Ring>>(p.x));
    bg::set<1>(out, static_cast<CoordinateOf<Ring>>(p.y));
    bg::range::push_back(ring, out);
  }
}

}  // namespace detail

/// Replaces `out`, a ring or polygon, by the exact hull of `geometry`, in the orientation and
/// closure of its own type. This stands in for `boost::geometry::convex_hull`.
///
/// `geometry` is any two-dimensional Cartesian Boost geometry other than a variant. Its coordinates
/// must all be doubles (double, float, integers of up to 32 bits) and must fit those of `out`; any
/// other type is a compile error. An empty geometry gives an empty `out`. A point or a segment is
/// padded with its first vertex to the least size of a ring. Throws as `convex_hull` does, and then
/// `out` is unchanged.
template <typename Geometry, typename Output>
  requires(!std::is_same_v<std::remove_const_t<Output>, HullOptions>)
void convex_hull(const Geometry& geometry, Output& out, const HullOptions& options = {}) {
  namespace bg = boost::geometry;
  constexpr bool is_polygon = std::is_same_v<detail::TagOf<Output>, bg::polygon_tag>;
  static_assert(is_polygon || std::is_same_v<detail::TagOf<Output>, bg::ring_tag>,
                "hullkit::convex_hull fills a ring or a polygon");
  static_assert(detail::is_planar<Geometry>() && detail::is_planar<Output>(),
                "hullkit::convex_hull takes two-dimensional Cartesian geometries");
  static_assert(detail::converts_exactly<detail::CoordinateOf<Geometry>, double>(),
                "hullkit::convex_hull is exact only for double, float and 32-bit coordinates");
  static_assert(
      detail::converts_exactly<detail::CoordinateOf<Geometry>, detail::CoordinateOf<Output>>(),
      "hullkit::convex_hull would have to round: the output's coordinate type is too narrow");

  const std::vector<Point> points = detail::points_of(geometry);
  const Hull hull = convex_hull(std::span<const Point>(points), options);
  bg::clear(out);
  if constexpr (is_polygon) {
    detail::fill_ring(hull, bg::exterior_ring(out));
  } else {
    detail::fill_ring(hull, out);
  }
}

}  // namespace hullkit
