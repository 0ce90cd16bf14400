#pragma once

#include <cstddef>
#include <future>
#include <span>
#include <vector>

#include "exact/float_mode.hpp"

namespace hullkit::detail {

/// Calls `work(0)` on this thread and `work(1)` to `work(parts - 1)` on others, and waits for all.
template <typename Work>
void in_parallel(std::size_t parts, Work work) {
  std::vector<std::future<void>> others;
  for (std::size_t part = 1; part < parts; ++part) {
    others.push_back(std::async(std::launch::async, [&work, part] {
      const StandardFloatMode mode;
      work(part);
    }));
  }
  work(0);
  for (std::future<void>& other : others) other.get();
}

/// One of `parts` even shares of `items`.
template <typename T>
std::span<T> share(std::span<T> items, std::size_t part, std::size_t parts) {
  const std::size_t begin = items.size() * part / parts;
  return items.subspan(begin, items.size() * (part + 1) / parts - begin);
}

}  // namespace hullkit::detail
