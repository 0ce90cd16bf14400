#pragma once

// Types that public classes hold by value. They are not part of the interface.

#include <hullkit/point.hpp>
#include <memory>
#include <new>
#include <vector>

namespace hullkit::detail {

/// Leaves new elements unwritten, so that the thread which fills a page is the first to touch it.
template <typename T>
struct UnfilledAllocator : std::allocator<T> {
  UnfilledAllocator() = default;
  template <typename U>
  explicit UnfilledAllocator(const UnfilledAllocator<U>& /*other*/) {}

  template <typename U>
  struct rebind {  // NOLINT(readability-identifier-naming): the standard's name
    using other = UnfilledAllocator<U>;
  };

  template <typename U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
};

using PointBuffer = std::vector<Point, UnfilledAllocator<Point>>;

/// A box and an ellipse that lie within some hull. The default ones hold no point.
struct InnerShapes {
  Point low = {1, 1};
  Point high = {0, 0};

  Point centre = {0, 0};
  double shear = 0;
  double x_scale = 0;
  double y_scale = 0;
  double radius_squared = -1;
};

struct HullAccess;

}  // namespace hullkit::detail
