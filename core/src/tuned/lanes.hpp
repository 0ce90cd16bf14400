// What the vector loops share. Highway includes it anew for each instruction set.

#if defined(HULLKIT_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef HULLKIT_LANES
#undef HULLKIT_LANES
#else
#define HULLKIT_LANES
#endif

#include <hwy/highway.h>

#include <array>

#include "exact/predicates.hpp"
#include "tuned/vector_kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace hullkit::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, most_lanes>;
using Vector = hn::Vec<Tag>;

/// The first stage of `cross_sign`: a cross product, and the bound on its error.
HWY_INLINE Vector cross(Vector ux, Vector uy, Vector vx, Vector vy, Vector& error) {
  const Vector left = hn::Mul(ux, vy);
  const Vector right = hn::Mul(uy, vx);
  error = hn::MulAdd(hn::Set(Tag(), cross_error), hn::Add(hn::Abs(left), hn::Abs(right)),
                     hn::Set(Tag(), underflow_error));
  return hn::Sub(left, right);
}

/// Copies a vector's worth of points but for those `dropped`, and returns how many are left. Lane
/// by lane, since Highway 1.0.3's Compress copies a large table on every call.
HWY_INLINE std::size_t copy_unless(hn::Mask<Tag> dropped, const Point* points, Point* out) {
  if (HWY_LIKELY(hn::AllTrue(Tag(), dropped))) return 0;
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(Tag(), hn::Not(dropped), bits.data());
  std::size_t kept = 0;
  for (std::size_t lane = 0; lane < hn::Lanes(Tag()); ++lane) {
    out[kept] = points[lane];
    kept += bits[0] >> lane & 1U;
  }
  return kept;
}

/// How many points ahead to fetch. The hardware's own prefetch stops at the end of each page.
inline constexpr std::size_t ahead = 256;

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
