// Highway compiles this file once for each instruction set, and chooses among them at run time.

#include "tuned/vector_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

#include "exact/predicates.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tuned/vector_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "tuned/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hullkit::detail::HWY_NAMESPACE {

/// Where to load from for the points from `next` on: the last vector overlaps the one before it.
HWY_INLINE std::size_t start_for(std::size_t next, std::size_t count) {
  return std::min(next, count - std::min(count, hn::Lanes(Tag())));
}

/// Loads the points from `i` on. If there are too few, the last is repeated.
HWY_INLINE void load(const Point* points, std::size_t i, std::size_t count, Vector& x, Vector& y) {
  if (HWY_LIKELY(i + hn::Lanes(Tag()) <= count))
    return hn::LoadInterleaved2(Tag(), &points[i].x, x, y);
  const hn::RebindToSigned<Tag> whole;
  const auto places =
      hn::Min(hn::Iota(whole, 0), hn::Set(whole, static_cast<std::int64_t>(count - i - 1)));
  x = hn::GatherIndex(Tag(), &points[i].x, hn::Add(places, places));
  y = hn::GatherIndex(Tag(), &points[i].y, hn::Add(places, places));
}

/// `cross` for the turn from `a` through `b` to each point.
HWY_INLINE Vector turn_to(Point a, Point b, Vector x, Vector y, Vector& error) {
  const Tag tag;
  return cross(hn::Set(tag, b.x - a.x), hn::Set(tag, b.y - a.y), hn::Sub(x, hn::Set(tag, a.x)),
               hn::Sub(y, hn::Set(tag, a.y)), error);
}

/// Points that are nearly the farthest in eight directions, counter-clockwise. Each score carries
/// its point's index in its last bits, so that a plain minimum or maximum finds the point too.
std::array<Point, 8> extremes(const Point* points, std::size_t count) {
  const Tag tag;
  const hn::RebindToUnsigned<Tag> bits;
  const auto index_bits = hn::BitCast(tag, hn::Set(bits, most_for_octagon - 1));
  std::array<Point, 8> corners;
  for (std::size_t pair = 0; pair < 2; ++pair) {
    auto low_u = hn::Set(tag, HUGE_VAL);
    auto low_v = low_u;
    auto high_u = hn::Neg(low_u);
    auto high_v = high_u;
    for (std::size_t next = 0; next < count; next += hn::Lanes(tag)) {
      const std::size_t i = start_for(next, count);
      auto x = hn::Zero(tag);
      auto y = hn::Zero(tag);
      hn::LoadInterleaved2(tag, &points[i].x, x, y);
      const auto index = hn::BitCast(tag, hn::Add(hn::Iota(bits, 0), hn::Set(bits, i)));
      const auto u = hn::Or(hn::AndNot(index_bits, pair == 0 ? x : hn::Add(x, y)), index);
      const auto v = hn::Or(hn::AndNot(index_bits, pair == 0 ? y : hn::Sub(y, x)), index);
      low_u = hn::Min(low_u, u);
      low_v = hn::Min(low_v, v);
      high_u = hn::Max(high_u, u);
      high_v = hn::Max(high_v, v);
    }
    const auto point_of = [=](double score) {
      return points[std::min(std::bit_cast<std::uint64_t>(score) % most_for_octagon,
                             std::uint64_t{count} - 1)];
    };
    corners[pair] = point_of(hn::GetLane(hn::MaxOfLanes(tag, high_u)));
    corners[pair + 2] = point_of(hn::GetLane(hn::MaxOfLanes(tag, high_v)));
    corners[pair + 4] = point_of(hn::GetLane(hn::MinOfLanes(tag, low_u)));
    corners[pair + 6] = point_of(hn::GetLane(hn::MinOfLanes(tag, low_v)));
  }
  return corners;
}

/// Whichever points the corners are, one that is left of all their edges is inside their hull.
std::size_t filter_by_octagon(const Point* points, std::size_t count, Point* out) {
  const std::array<Point, 8> corners = extremes(points, count);
  std::array<Point, 9> ring = {corners[0]};
  std::size_t edges = 0;
  for (std::size_t k = 1; k <= 8; ++k) {
    edges += corners[k % 8] == corners[k - 1] ? 0 : 1;
    ring[edges] = corners[k % 8];
  }

  const Tag tag;
  std::size_t kept = 0;
  for (std::size_t next = 0; next < count; next += hn::Lanes(tag)) {
    auto x = hn::Zero(tag);
    auto y = hn::Zero(tag);
    const Point* const first = points + start_for(next, count);
    hn::LoadInterleaved2(tag, &first->x, x, y);
    auto inside = hn::FirstN(tag, edges > 0 ? hn::Lanes(tag) : 0);
    for (std::size_t k = 0; k < edges; ++k) {
      Vector error = hn::Zero(tag);
      const Vector value = turn_to(ring[k], ring[k + 1], x, y, error);
      inside = hn::And(inside, hn::Gt(value, error));
    }
    kept += copy_unless(bits_of(inside, 0), first, hn::Lanes(tag), out + kept);
  }
  return kept;
}

/// Keeps in each lane the lesser of two points.
HWY_INLINE void keep_least(Vector x, Vector y, Vector& least_x, Vector& least_y) {
  const auto lesser = hn::Or(hn::Lt(x, least_x), hn::And(hn::Eq(x, least_x), hn::Lt(y, least_y)));
  least_x = hn::IfThenElse(lesser, x, least_x);
  least_y = hn::IfThenElse(lesser, y, least_y);
}

HWY_INLINE Point least_of_lanes(Vector x, Vector y) {
  const Vector least = hn::MinOfLanes(Tag(), x);
  const Vector level = hn::IfThenElse(hn::Eq(x, least), y, hn::Set(Tag(), HUGE_VAL));
  return {hn::GetLane(least), hn::GetLane(hn::MinOfLanes(Tag(), level))};
}

Ends find_ends(const Point* points, std::size_t count) {
  const Tag tag;
  Vector left_x = hn::Set(tag, HUGE_VAL);
  Vector left_y = left_x;
  Vector right_x = left_x;  // Of the points after a half turn.
  Vector right_y = left_x;
  Vector nothing = hn::Zero(tag);  // NaN after a coordinate that is not finite.
  for (std::size_t next = 0; next < count; next += hn::Lanes(tag)) {
    const std::size_t i = start_for(next, count);
    Vector x = hn::Zero(tag);
    Vector y = x;
    load(points, i, count, x, y);
    nothing = hn::MulAdd(hn::Sub(x, x), y, nothing);
    keep_least(x, y, left_x, left_y);
    keep_least(hn::Neg(x), hn::Neg(y), right_x, right_y);
  }
  if (!hn::AllTrue(tag, hn::Eq(nothing, hn::Zero(tag))))
    throw std::invalid_argument("a coordinate is NaN or infinite");
  const Point left = least_of_lanes(left_x, left_y);
  const Point right = least_of_lanes(right_x, right_y);
  return {{left.x + 0.0, left.y + 0.0}, {0.0 - right.x, 0.0 - right.y}};  // Neither has a -0.
}

void find_keys(const Point* points, std::size_t count, const Ends& ends, const Columns& columns,
               std::int32_t* keys) {
  const Tag tag;
  const hn::Rebind<std::int32_t, Tag> narrow;
  for (std::size_t next = 0; next < count; next += hn::Lanes(tag)) {
    const std::size_t i = start_for(next, count);
    Vector x = hn::Zero(tag);
    Vector y = x;
    Vector error = x;
    load(points, i, count, x, y);
    const Vector value = turn_to(ends.left, ends.right, x, y, error);
    const auto is = [&](Point end) HWY_ATTR {
      return hn::And(hn::Eq(x, hn::Set(tag, end.x)), hn::Eq(y, hn::Set(tag, end.y)));
    };
    const auto is_end = hn::Or(is(ends.left), is(ends.right));
    const Vector side =
        hn::IfThenElse(is_end, hn::Set(tag, on_line),
                       hn::IfThenElseZero(hn::Gt(value, error), hn::Set(tag, above_line)));
    const Vector place =
        hn::Mul(hn::Sub(x, hn::Set(tag, columns.low())), hn::Set(tag, columns.scale()));
    const auto key = hn::Add(hn::DemoteTo(narrow, hn::Min(place, hn::Set(tag, columns.last()))),
                             hn::DemoteTo(narrow, side));

    hn::StoreU(key, narrow, keys + i);
    if (HWY_LIKELY(hn::AllTrue(tag, hn::Or(is_end, hn::Gt(hn::Abs(value), error))))) continue;
    for (std::size_t j = i; j < std::min(i + hn::Lanes(tag), count); ++j) {
      const int exact = turn(ends.left, ends.right, points[j]);
      keys[j] = keys[j] % above_line + (exact == 0 ? on_line : int{exact > 0} * above_line);
    }
  }
}

bool turns(const Point* path, std::size_t count, double way) {
  const Tag tag;
  for (std::size_t next = 0; next + 2 < count; next += hn::Lanes(tag)) {
    const std::size_t i = start_for(next, count - 2);
    Vector ax = hn::Zero(tag);
    Vector ay = ax;
    Vector bx = ax;
    Vector by = ax;
    Vector cx = ax;
    Vector cy = ax;
    Vector error = ax;
    load(path, i, count - 2, ax, ay);
    load(path + 1, i, count - 2, bx, by);
    load(path + 2, i, count - 2, cx, cy);
    const Vector value =
        cross(hn::Sub(bx, ax), hn::Sub(by, ay), hn::Sub(cx, ax), hn::Sub(cy, ay), error);
    if (!hn::AllTrue(tag, hn::Gt(hn::Mul(value, hn::Set(tag, way)), error))) return false;
  }
  return true;
}

void rank(const std::int32_t* keys, std::size_t count, std::int32_t* ranks) {
  const hn::CappedTag<std::int32_t, 16> tag;
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto own = hn::LoadU(tag, keys + i);
    auto smaller = hn::Zero(tag);
    for (std::size_t j = 0; j < count; ++j) {
      smaller = hn::Sub(smaller, hn::VecFromMask(tag, hn::Lt(hn::Set(tag, keys[j]), own)));
    }
    hn::StoreU(smaller, tag, ranks + i);
  }
}

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hullkit::detail {

HWY_EXPORT(filter_by_octagon);
HWY_EXPORT(find_ends);
HWY_EXPORT(find_keys);
HWY_EXPORT(turns);
HWY_EXPORT(rank);

std::size_t copy_outside_octagon(std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter_by_octagon)(points.data(), points.size(), out);
}

Ends ends_of(std::span<const Point> points) {
  return HWY_DYNAMIC_DISPATCH(find_ends)(points.data(), points.size());
}

void classify(std::span<const Point> points, const Ends& ends, const Columns& columns,
              std::int32_t* keys) {
  HWY_DYNAMIC_DISPATCH(find_keys)(points.data(), points.size(), ends, columns, keys);
}

bool surely_turns(std::span<const Point> path, double way) {
  return HWY_DYNAMIC_DISPATCH(turns)(path.data(), path.size(), way);
}

void rank_keys(const std::int32_t* keys, std::size_t count, std::int32_t* ranks) {
  HWY_DYNAMIC_DISPATCH(rank)(keys, count, ranks);
}

}  // namespace hullkit::detail
#endif
