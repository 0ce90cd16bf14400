// Highway compiles this file once for each instruction set, and chooses among them at run time.

#include "tuned/filter_kernels.hpp"

#include <array>
#include <bit>

#include "tuned/inner_shapes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tuned/filter_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "tuned/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hullkit::detail::HWY_NAMESPACE {

/// As `in_ellipse_frame`.
HWY_INLINE void to_frame(const InnerShapes& shapes, Vector x, Vector y, Vector& u, Vector& v) {
  const Tag tag;
  const Vector dx = hn::Sub(x, hn::Set(tag, shapes.centre.x));
  u = hn::Mul(dx, hn::Set(tag, shapes.x_scale));
  v = hn::Mul(
      hn::NegMulAdd(hn::Set(tag, shapes.shear), dx, hn::Sub(y, hn::Set(tag, shapes.centre.y))),
      hn::Set(tag, shapes.y_scale));
}

HWY_INLINE hn::Mask<Tag> is_within(Vector value, double low, double high) {
  return hn::And(hn::Ge(value, hn::Set(Tag(), low)), hn::Le(value, hn::Set(Tag(), high)));
}

HWY_INLINE hn::Mask<Tag> in_box(const InnerShapes& shapes, Vector x, Vector y) {
  return hn::And(is_within(x, shapes.low.x, shapes.high.x),
                 is_within(y, shapes.low.y, shapes.high.y));
}

std::size_t filter(const InnerShapes& given, const Point* points, std::size_t count, Point* out) {
  const InnerShapes shapes = given;  // So that it stays in registers while `out` is written.
  const Tag tag;
  return filter_in_runs(points, count, out, [&](const Point* run, std::size_t size) HWY_ATTR {
    std::uint64_t covered = 0;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
      for (std::size_t line = 0; line < hn::Lanes(tag); line += 4)
        hwy::Prefetch(run + i + line + ahead);
      Vector x = hn::Zero(tag);
      Vector y = x;
      Vector u = x;
      Vector v = x;
      hn::LoadInterleaved2(tag, &run[i].x, x, y);
      to_frame(shapes, x, y, u, v);
      const auto in_ellipse =
          hn::Lt(hn::MulAdd(u, u, hn::Mul(v, v)), hn::Set(tag, shapes.radius_squared));
      covered |= bits_of(hn::Or(in_ellipse, in_box(shapes, x, y)), i);
    }
    return covered;
  });
}

std::size_t filter_by_polygon(const InnerPolygon& polygon, const Point* points, std::size_t count,
                              Point* out) {
  const Tag tag;
  const std::size_t lanes = hn::Lanes(tag);
  return filter_in_runs(points, count, out, [&](const Point* run, std::size_t size) HWY_ATTR {
    std::uint64_t covered = 0;
    for (std::size_t i = 0; i < size; i += lanes) {
      for (std::size_t line = 0; line < lanes; line += 4) hwy::Prefetch(run + i + line + ahead);
      Vector x = hn::Zero(tag);
      Vector y = x;
      hn::LoadInterleaved2(tag, &run[i].x, x, y);
      const Vector dx = hn::Sub(x, hn::Set(tag, polygon.origin.x));
      const Vector dy = hn::Sub(y, hn::Set(tag, polygon.origin.y));
      const auto highest = [&](const std::vector<InnerPolygon::Line>& lines) HWY_ATTR {
        Vector most = hn::Set(tag, -HUGE_VAL);
        for (const auto [slope, height] : lines)
          most = hn::Max(most, hn::MulAdd(hn::Set(tag, slope), dx, hn::Set(tag, height)));
        return most;
      };
      const auto between = hn::And(hn::Ge(dy, highest(polygon.sides[0])),
                                   hn::Ge(hn::Neg(dy), highest(polygon.sides[1])));
      covered |= bits_of(hn::And(between, is_within(x, polygon.origin.x, polygon.right)), i);
    }
    return covered;
  });
}

/// Where a point with |u| + |v| = `reach` finds its sector's normal, in bytes. Some sector's, if
/// that is NaN. Little is left to do after the division, since what waits for it clogs the
/// processor.
HWY_INLINE auto place_of_sector(Vector u, Vector v, Vector reach) {
  static_assert(Sectors::count == 1024 && sizeof(Point) == 1 << 4);
  const Tag tag;
  const hn::RebindToUnsigned<Tag> whole;
  const Vector quarter = hn::CopySignToAbs(hn::Set(tag, Sectors::count / 4.0), v);
  // With 1.5 * 2^12 added, the last 40 bits are the fraction of a sector.
  const Vector round =
      hn::NegMulAdd(hn::Div(u, reach), quarter, hn::Add(quarter, hn::Set(tag, 0x1.8p12)));
  return hn::And(hn::ShiftRight<40 - 4>(hn::BitCast(whole, round)),
                 hn::Set(whole, (Sectors::count - 1) << 4));
}

/// Where a table's entries lie, in bytes.
template <typename Entry, typename Indices>
HWY_INLINE Indices places_of(Indices indices) {
  static_assert(std::has_single_bit(sizeof(Entry)));
  return hn::ShiftLeft<std::countr_zero(sizeof(Entry))>(indices);
}

/// Copies a table's entries for a run of points. That is several times as fast as the gather
/// instructions of many processors. Meanwhile it asks for the second half of a later run.
template <typename Entry>
HWY_INLINE void fetch(const Entry* table, const std::uint64_t* places, std::size_t count,
                      Entry* out, const Point* run) {
  constexpr std::size_t width = sizeof(Entry) / sizeof(double);
  const hn::CappedTag<double, width> tag;  // GCC's memcpy would move only two at once.
#pragma GCC unroll 1
  for (std::size_t i = 0; i < count; i += most_lanes, run += most_lanes / 2) {
    hwy::Prefetch(run + ahead + longest_run / 2);
#pragma GCC unroll 8
    for (std::size_t k = 0; k < most_lanes; ++k) {
      const auto* const from =
          reinterpret_cast<const double*>(reinterpret_cast<const char*>(table) + places[i + k]);
      for (std::size_t part = 0; part < width; part += hn::Lanes(tag))
        hn::StoreU(hn::LoadU(tag, from + part), tag, reinterpret_cast<double*>(out + i + k) + part);
    }
  }
}

/// In three passes over each run: one finds the sectors, one fetches them, and one tests.
std::size_t filter_by_sectors(const InnerShapes& given, const Sectors& sectors, const Point* points,
                              std::size_t count, Point* out) {
  const InnerShapes shapes = given;
  const Tag tag;
  HWY_ALIGN std::array<double, longest_run> us;
  HWY_ALIGN std::array<double, longest_run> vs;
  HWY_ALIGN std::array<std::uint64_t, longest_run> places;
  HWY_ALIGN std::array<Point, longest_run> normals;
  return filter_in_runs(points, count, out, [&](const Point* run, std::size_t size) HWY_ATTR {
    Vector x = hn::Zero(tag);
    Vector y = x;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
      // Half here and half below, so that memory is never idle.
      hwy::Prefetch(run + ahead + i / 2);
      Vector u = x;
      Vector v = x;
      hn::LoadInterleaved2(tag, &run[i].x, x, y);
      to_frame(shapes, x, y, u, v);
      const Vector reach = hn::Add(hn::Abs(u), hn::Abs(v));
      hn::Store(hn::IfThenElse(hn::Lt(reach, hn::Set(tag, Sectors::reach)), u, hn::Set(tag, NAN)),
                tag, &us[i]);
      hn::Store(v, tag, &vs[i]);
      hn::Store(place_of_sector(u, v, reach), hn::RebindToUnsigned<Tag>(), &places[i]);
    }
    fetch(sectors.normals.data(), places.data(), size, normals.data(), run);
    std::uint64_t covered = 0;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
      hn::LoadInterleaved2(tag, &normals[i].x, x, y);
      const Vector height = hn::MulAdd(hn::Load(tag, &us[i]), x, hn::Mul(hn::Load(tag, &vs[i]), y));
      covered |= bits_of(hn::Lt(height, hn::Set(tag, sectors.limit)), i);
    }
    return covered;
  });
}

/// In three passes, like `filter_by_sectors`.
std::size_t filter_by_strips(const Strips& table, const Point* points, std::size_t count,
                             Point* out) {
  const Tag tag;
  const hn::RebindToUnsigned<Tag> whole;
  const Vector rounder = hn::Set(tag, table.rounder);
  HWY_ALIGN std::array<double, longest_run> dxs;
  HWY_ALIGN std::array<double, longest_run> ys;
  HWY_ALIGN std::array<std::uint64_t, longest_run> places;
  alignas(64) std::array<Strips::Strip, longest_run> strips;
  return filter_in_runs(points, count, out, [&](const Point* run, std::size_t size) HWY_ATTR {
    Vector x = hn::Zero(tag);
    Vector y = x;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
      hwy::Prefetch(run + ahead + i / 2);
      hn::LoadInterleaved2(tag, &run[i].x, x, y);
      const Vector sum = hn::Add(x, rounder);
      const auto in_range = is_within(x, table.left, table.right);
      hn::Store(hn::Sub(x, hn::Sub(sum, rounder)), tag, &dxs[i]);
      hn::Store(hn::IfThenElse(in_range, y, hn::Set(tag, NAN)), tag, &ys[i]);
      const Vector parting =
          hn::MulAdd(x, hn::Set(tag, table.parting_slope), hn::Set(tag, table.parting_height));
      const auto is_upper = hn::ShiftRight<63>(hn::BitCast(whole, hn::Sub(parting, y)));
      const auto column = hn::And(hn::BitCast(whole, sum), hn::Set(whole, Strips::columns - 1));
      hn::Store(places_of<Strips::Strip>(hn::Add(hn::Add(column, column), is_upper)), whole,
                &places[i]);
    }
    fetch(table.strips.data(), places.data(), size, strips.data(), run);
    std::uint64_t covered = 0;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
      Vector origin = x;
      Vector slope = x;
      Vector low = x;
      Vector high = x;
      hn::LoadInterleaved4(tag, &strips[i].origin, origin, slope, low, high);
      const Vector offset =
          hn::NegMulAdd(slope, hn::Load(tag, &dxs[i]), hn::Sub(hn::Load(tag, &ys[i]), origin));
      covered |= bits_of(hn::And(hn::Ge(offset, low), hn::Le(offset, high)), i);
    }
    return covered;
  });
}

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hullkit::detail {

HWY_EXPORT(filter);
HWY_EXPORT(filter_by_polygon);
HWY_EXPORT(filter_by_sectors);
HWY_EXPORT(filter_by_strips);

std::size_t copy_uncovered(const InnerShapes& shapes, std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter)(shapes, points.data(), points.size(), out);
}

std::size_t copy_uncovered(const InnerShapes& shapes, const Sectors& sectors,
                           std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter_by_sectors)(shapes, sectors, points.data(), points.size(),
                                                 out);
}

std::size_t copy_uncovered(const InnerPolygon& polygon, std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter_by_polygon)(polygon, points.data(), points.size(), out);
}

std::size_t copy_uncovered(const Strips& strips, std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter_by_strips)(strips, points.data(), points.size(), out);
}

}  // namespace hullkit::detail
#endif
