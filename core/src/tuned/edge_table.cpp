// A hull covers a point that has a point of the hull straight below it and another straight above.
// The test checks that the edges span the point, so no answer rests on the table's choice.
//
// Highway compiles this file once for each instruction set, and chooses among them at run time.

#include "tuned/edge_table.hpp"

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tuned/edge_table.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "tuned/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hullkit::detail::HWY_NAMESPACE {

/// a - b, and what its rounding lost. As `exact_sum`.
HWY_INLINE Vector difference(Vector a, Vector b, Vector& tail) {
  const Vector head = hn::Sub(a, b);
  const Vector b_part = hn::Sub(a, head);
  tail = hn::Add(hn::Sub(a, hn::Add(head, b_part)), hn::Sub(b_part, b));
  return head;
}

/// As `exact_product`.
HWY_INLINE Vector product(Vector a, Vector b, Vector& tail) {
  const Vector head = hn::Mul(a, b);
#if HWY_NATIVE_FMA
  tail = hn::MulAdd(a, b, hn::Neg(head));
#else
  const auto upper_half = [](Vector value) HWY_ATTR {
    const Vector spread = hn::Mul(value, hn::Set(Tag(), 0x1p27 + 1));
    return hn::Sub(spread, hn::Sub(spread, value));
  };
  const Vector a_upper = upper_half(a);
  const Vector b_upper = upper_half(b);
  const Vector a_lower = hn::Sub(a, a_upper);
  const Vector b_lower = hn::Sub(b, b_upper);
  tail = hn::MulAdd(a_upper, b_lower, hn::MulSub(a_upper, b_upper, head));
  tail = hn::MulAdd(a_lower, b_lower, hn::MulAdd(a_lower, b_upper, tail));
#endif
  return head;
}

/// Whether products of this size, and their tails, are far from underflow and overflow.
HWY_INLINE hn::Mask<Tag> is_moderate(Vector size) {
  return hn::And(hn::Gt(size, hn::Set(Tag(), 0x1p-900)), hn::Lt(size, hn::Set(Tag(), 0x1p900)));
}

/// True only where (x, y) is left of the line from a to b, or on it.
///
/// The cross product is taken in twice the precision of a double, as in `exact_cross_sign`. Where
/// the differences lose nothing and the products round alike it is exact, and so tells a point that
/// is on the line.
HWY_INLINE hn::Mask<Tag> is_not_right(Vector ax, Vector ay, Vector bx, Vector by, Vector x,
                                      Vector y) {
  const Vector zero = hn::Zero(Tag());
  Vector ux_tail = zero;
  Vector uy_tail = zero;
  Vector vx_tail = zero;
  Vector vy_tail = zero;
  Vector left_tail = zero;
  Vector right_tail = zero;
  const Vector ux = difference(bx, ax, ux_tail);
  const Vector uy = difference(by, ay, uy_tail);
  const Vector vx = difference(x, ax, vx_tail);
  const Vector vy = difference(y, ay, vy_tail);
  const Vector left = product(ux, vy, left_tail);
  const Vector right = product(uy, vx, right_tail);
  Vector tail = hn::MulAdd(ux, vy_tail, hn::MulAdd(ux_tail, vy, hn::Sub(left_tail, right_tail)));
  tail = hn::NegMulAdd(uy, vx_tail, hn::NegMulAdd(uy_tail, vx, tail));
  const Vector head = hn::Sub(left, right);
  const Vector size = hn::Add(hn::Abs(left), hn::Abs(right));

  const Vector tails = hn::Or(hn::Or(ux_tail, uy_tail), hn::Or(vx_tail, vy_tail));
  const Vector error = hn::IfThenZeroElse(hn::Eq(hn::Or(tails, head), zero),
                                          hn::Mul(size, hn::Set(Tag(), twice_precise_error)));
  return hn::And(hn::Ge(hn::Add(head, tail), error), is_moderate(size));
}

/// True only where a line through the origin holds both points. On such a line, points of every
/// size can be exactly in line though their differences are rounded.
HWY_INLINE hn::Mask<Tag> is_in_line_with_origin(Vector ax, Vector ay, Vector x, Vector y) {
  Vector left_tail = x;
  Vector right_tail = x;
  const Vector left = product(ax, y, left_tail);
  const Vector right = product(ay, x, right_tail);
  return hn::And(hn::And(hn::Eq(left, right), hn::Eq(left_tail, right_tail)),
                 is_moderate(hn::Abs(left)));
}

/// True only where the segment from `a` to `b` has a point at or straight below (x, y).
HWY_INLINE hn::Mask<Tag> is_over(const Point* a, const Point* b, Vector x, Vector y) {
  const Tag tag;
  Vector ax = x;
  Vector ay = x;
  Vector bx = x;
  Vector by = x;
  Vector error = x;
  hn::LoadInterleaved2(tag, &a->x, ax, ay);
  hn::LoadInterleaved2(tag, &b->x, bx, by);
  const auto is_between = hn::And(hn::Ge(x, ax), hn::Le(x, bx));
  const Vector turn =
      cross(hn::Sub(bx, ax), hn::Sub(by, ay), hn::Sub(x, ax), hn::Sub(y, ay), error);
  const auto over_a = hn::Ge(y, ay);
  const auto over_b = hn::Ge(y, by);
  auto over = hn::Or(hn::Or(hn::Gt(turn, error), hn::And(over_b, hn::Eq(x, bx))),
                     hn::And(over_a, hn::Or(over_b, hn::Eq(x, ax))));
  if (!hn::AllTrue(tag, over)) over = hn::Or(over, is_not_right(ax, ay, bx, by, x, y));
  if (!hn::AllTrue(tag, over)) {
    over = hn::Or(
        over, hn::And(is_in_line_with_origin(ax, ay, x, y), is_in_line_with_origin(bx, by, x, y)));
  }
  return hn::And(is_between, over);
}

/// In several passes over each short run of points, like `filter_by_sectors`.
std::size_t filter_by_edges(const EdgeTable& edges, const Point* all, std::size_t count,
                            Point* out) {
  const Tag tag;
  const hn::Rebind<std::int32_t, Tag> narrow;
  const Columns columns = edges.columns();
  const EdgeTable::Edges* const slabs = edges.slabs();
  HWY_ALIGN std::array<std::int32_t, longest_run> places;
  HWY_ALIGN std::array<std::array<Point, longest_run>, 4> ends;
  return filter_in_runs(all, count, out, [&](const Point* points, std::size_t run) HWY_ATTR {
    Vector x = hn::Zero(tag);
    Vector y = x;
    for (std::size_t i = 0; i < run; i += hn::Lanes(tag)) {
      hn::LoadInterleaved2(tag, &points[i].x, x, y);
      const Vector place =
          hn::Mul(hn::Sub(x, hn::Set(tag, columns.low())), hn::Set(tag, columns.scale()));
      const Vector within = hn::IfThenElseZero(hn::Gt(place, hn::Zero(tag)),
                                               hn::Min(place, hn::Set(tag, columns.last())));
      hn::Store(hn::DemoteTo(narrow, within), narrow, &places[i]);
    }
    for (std::size_t i = 0; i < run; ++i) places[i] = edges.slab_at(points[i].x, places[i]);
    for (std::size_t i = 0; i < run; ++i) {
      const Point* const found = slabs[places[i]].data();
#pragma GCC unroll 4
      for (std::size_t k = 0; k < ends.size(); ++k)
        std::memcpy(&ends[k][i], found + k, sizeof(Point));
    }
    std::uint64_t covered = 0;
    for (std::size_t i = 0; i < run; i += hn::Lanes(tag)) {
      for (std::size_t line = 0; line < hn::Lanes(tag); line += 4)
        hwy::Prefetch(points + i + line + ahead);
      hn::LoadInterleaved2(tag, &points[i].x, x, y);
      covered |= bits_of(hn::And(is_over(&ends[0][i], &ends[1][i], x, y),
                                 is_over(&ends[2][i], &ends[3][i], hn::Neg(x), hn::Neg(y))),
                         i);
    }
    return covered;
  });
}

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hullkit::detail {
namespace {

/// So many that few have a vertex in them.
std::size_t columns_for(Polygon polygon) {
  return std::min<std::size_t>(32 * polygon.size(), 1 << 16);
}

}  // namespace

EdgeTable::EdgeTable(Polygon polygon)
    : columns_(polygon[0].x, polygon[polygon.largest].x, columns_for(polygon)) {
  const auto half_turned = [&](std::size_t i) { return Point{-polygon[i].x, -polygon[i].y}; };
  // The lower edge ends at vertex `lower`, and the upper starts at `upper`.
  std::size_t lower = 1;
  std::size_t upper = polygon.size() - 1;
  for (double x = polygon[0].x; starts_.empty() || x < polygon[polygon.largest].x;
       x = std::min(polygon[lower].x, polygon[upper].x)) {
    while (lower < polygon.largest && polygon[lower].x <= x) ++lower;
    while (upper > polygon.largest && polygon[upper].x <= x) --upper;
    starts_.push_back(x);
    edges_.push_back(
        {polygon[lower - 1], polygon[lower], half_turned(upper), half_turned(upper + 1)});
  }
  for (std::size_t slab = 1; slab < starts_.size(); ++slab)
    first_slabs_.resize(columns_(starts_[slab]) + 1, static_cast<std::uint32_t>(slab - 1));
  first_slabs_.resize(columns_for(polygon) + 1, static_cast<std::uint32_t>(starts_.size() - 1));
}

HWY_EXPORT(filter_by_edges);

std::size_t copy_uncovered(const EdgeTable& edges, std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter_by_edges)(edges, points.data(), points.size(), out);
}

}  // namespace hullkit::detail
#endif
