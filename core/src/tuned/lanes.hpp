// What the vector loops share. Highway includes it anew for each instruction set.

#if defined(HULLKIT_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef HULLKIT_LANES
#undef HULLKIT_LANES
#else
#define HULLKIT_LANES
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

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

/// The filters take so many points at a time, and note in one word which of them are covered.
inline constexpr std::size_t longest_run = 64;

/// A bit for each lane, moved up by `first`.
HWY_INLINE std::uint64_t bits_of(hn::Mask<Tag> mask, std::size_t first) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag(), mask, bytes.data());
  return std::uint64_t{bytes[0]} << first;
}

/// Copies those of 1 to 64 points whose bits are not `dropped`, and returns how many they are.
HWY_INLINE std::size_t copy_unless(std::uint64_t dropped, const Point* points, std::size_t count,
                                   Point* out) {
  std::size_t kept = 0;
  for (std::uint64_t left = ~dropped & UINT64_MAX >> (64 - count); left != 0; left &= left - 1)
    std::memmove(out + kept++, points + std::countr_zero(left), sizeof(Point));
  return kept;
}

/// Copies the points that are not covered. `covered(points, count)` gives the bits for a run of
/// whole vectors.
template <typename Covered>
HWY_INLINE std::size_t filter_in_runs(const Point* points, std::size_t count, Point* out,
                                      const Covered& covered) {
  std::size_t kept = 0;
  for (; count >= longest_run; points += longest_run, count -= longest_run)
    kept += copy_unless(covered(points, longest_run), points, longest_run, out + kept);
  if (count == 0) return kept;
  std::array<Point, longest_run> last;
  const std::size_t padded = (count + most_lanes - 1) / most_lanes * most_lanes;
  for (std::size_t i = 0; i < padded; ++i) last[i] = points[std::min(i, count - 1)];
  return kept + copy_unless(covered(last.data(), padded), points, count, out + kept);
}

/// How many points ahead to fetch. The hardware's own prefetch stops at the end of each page.
inline constexpr std::size_t ahead = 256;

}  // namespace hullkit::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
