#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <map>
#include <mutex>
#include <utility>

#include "base/monitor.hpp"

namespace hullkit::ogr::detail {

/// Takes numbered blocks from several threads, and passes them on in the order of their numbers,
/// one at a time.
template <typename Block>
class InOrder {
 public:
  InOrder(std::function<void(Block)> pass_on, Monitor& monitor)
      : pass_on_(std::move(pass_on)), monitor_(monitor) {}

  /// Waits if this block is far ahead of one that is still being made.
  void put(std::size_t number, Block block) {
    std::unique_lock lock(mutex_);
    while (!moved_on_.wait_for(lock, std::chrono::milliseconds(50),
                               [&] { return number < next_ + 64; })) {
      monitor_.check();
    }
    waiting_.emplace(number, std::move(block));
    for (; waiting_.contains(next_); ++next_) pass_on_(std::move(waiting_.extract(next_).mapped()));
    moved_on_.notify_all();
  }

 private:
  std::function<void(Block)> pass_on_;
  Monitor& monitor_;
  std::mutex mutex_;
  std::condition_variable moved_on_;
  std::map<std::size_t, Block> waiting_;
  std::size_t next_ = 0;
};

}  // namespace hullkit::ogr::detail
