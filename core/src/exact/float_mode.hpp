#pragma once

#if defined(__SSE2__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace hullkit::detail {

/// Holds IEEE arithmetic, with subnormals and rounding to nearest, while it lives.
///
/// A program linked with -ffast-math starts with subnormals flushed to zero, which would break
/// comparisons as well as error bounds. Every public function begins with one of these.
class StandardFloatMode {
 public:
  StandardFloatMode(const StandardFloatMode&) = delete;
  StandardFloatMode& operator=(const StandardFloatMode&) = delete;

#if defined(__SSE2__)
  StandardFloatMode() : saved_(_mm_getcsr()) {
    if ((saved_ & unusual_bits) != 0) _mm_setcsr(saved_ & ~unusual_bits);
  }
  ~StandardFloatMode() {
    if ((saved_ & unusual_bits) != 0) _mm_setcsr(saved_);
  }

 private:
  static constexpr unsigned unusual_bits = 0xE040;  // Flush to zero, rounding, denormals are zero.
  unsigned saved_;
#else
  StandardFloatMode() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~StandardFloatMode() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_{};
#endif
};

}  // namespace hullkit::detail
