#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <hullkit/point.hpp>
#include <span>
#include <vector>

namespace hullkit::detail {

/// Remembers some thousands of points by their hashes. A point that has come before adds nothing to
/// a hull, wherever it lies.
class RecentPoints {
 public:
  explicit RecentPoints(Point known) : slots_(std::size_t{1} << slot_bits, bits_of(known)) {}

  /// Copies the points that are not known to have come before to `out`, and returns how many they
  /// are. `out` has room for all, and may be where they are.
  std::size_t copy_new(std::span<const Point> points, Point* out) {
    Bits* const slots = slots_.data();
    std::size_t kept = 0;
    for (const Point& p : points) {
      const Bits bits = bits_of(p);
      Bits& slot =
          slots[(bits.x + std::rotl(bits.y, 29)) * 0x9E3779B97F4A7C15U >> (64 - slot_bits)];
      if (slot.x == bits.x && slot.y == bits.y) [[likely]]
        continue;
      slot = bits;
      out[kept++] = p;
    }
    return kept;
  }

 private:
  static constexpr int slot_bits = 14;

  struct Bits {
    std::uint64_t x;
    std::uint64_t y;
  };
  static Bits bits_of(const Point& p) { return std::bit_cast<Bits>(p); }

  std::vector<Bits> slots_;
};

}  // namespace hullkit::detail
