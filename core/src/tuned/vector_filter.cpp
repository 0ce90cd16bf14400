// `copy_uncovered`, compiled by Highway once for each instruction set and chosen at run time.

#include "tuned/inner_shapes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tuned/vector_filter.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hullkit::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

std::size_t filter(const InnerShapes& shapes, const Point* points, std::size_t count, Point* out) {
  std::size_t kept = 0;
  std::size_t i = 0;
#if HWY_HAVE_FLOAT64
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto low_x = hn::Set(tag, shapes.low.x);
  const auto low_y = hn::Set(tag, shapes.low.y);
  const auto high_x = hn::Set(tag, shapes.high.x);
  const auto high_y = hn::Set(tag, shapes.high.y);
  const auto centre_x = hn::Set(tag, shapes.centre.x);
  const auto centre_y = hn::Set(tag, shapes.centre.y);
  const auto shear = hn::Set(tag, shapes.shear);
  const auto x_scale = hn::Set(tag, shapes.x_scale);
  const auto y_scale = hn::Set(tag, shapes.y_scale);
  const auto radius_squared = hn::Set(tag, shapes.radius_squared);

  for (; i + lanes <= count; i += lanes) {
    // The hardware's own prefetch stops at the end of each page.
    constexpr std::size_t ahead = 256;
    for (std::size_t line = 0; line < lanes; line += 4) hwy::Prefetch(points + i + line + ahead);

    auto x = hn::Zero(tag);
    auto y = hn::Zero(tag);
    hn::LoadInterleaved2(tag, &points[i].x, x, y);
    const auto dx = hn::Sub(x, centre_x);
    const auto u = hn::Mul(dx, x_scale);
    const auto v = hn::Mul(hn::NegMulAdd(shear, dx, hn::Sub(y, centre_y)), y_scale);
    const auto in_ellipse = hn::Lt(hn::MulAdd(u, u, hn::Mul(v, v)), radius_squared);
    const auto in_box = hn::And(hn::And(hn::Ge(x, low_x), hn::Le(x, high_x)),
                                hn::And(hn::Ge(y, low_y), hn::Le(y, high_y)));
    const auto covered = hn::Or(in_ellipse, in_box);
    if (HWY_LIKELY(hn::AllTrue(tag, covered))) continue;

    const auto keep = hn::Not(covered);
    hn::StoreInterleaved2(hn::Compress(x, keep), hn::Compress(y, keep), tag, &out[kept].x);
    kept += hn::CountTrue(tag, keep);
  }
#endif
  for (; i < count; ++i) {
    out[kept] = points[i];
    kept += surely_covers(shapes, points[i]) ? 0 : 1;
  }
  return kept;
}

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hullkit::detail {

HWY_EXPORT(filter);

std::size_t copy_uncovered(const InnerShapes& shapes, std::span<const Point> points, Point* out) {
  return HWY_DYNAMIC_DISPATCH(filter)(shapes, points.data(), points.size(), out);
}

}  // namespace hullkit::detail
#endif
