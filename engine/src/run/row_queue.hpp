#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <map>
#include <mutex>

#include "base/monitor.hpp"
#include "data/rows.hpp"

namespace hullkit::ogr::detail {

/// Takes numbered blocks from several threads, and stores them in the order of their numbers.
class RowQueue {
 public:
  RowQueue(RowStore& store, Monitor& monitor) : store_(store), monitor_(monitor) {}

  /// Waits if this block is far ahead of one that is still being made.
  void put(std::size_t number, RowBlock block) {
    std::unique_lock lock(mutex_);
    while (!moved_on_.wait_for(lock, std::chrono::milliseconds(50),
                               [&] { return number < next_ + 64; })) {
      monitor_.check();
    }
    waiting_.emplace(number, std::move(block));
    for (; waiting_.contains(next_); ++next_)
      store_.append(std::move(waiting_.extract(next_).mapped()));
    moved_on_.notify_all();
  }

 private:
  RowStore& store_;
  Monitor& monitor_;
  std::mutex mutex_;
  std::condition_variable moved_on_;
  std::map<std::size_t, RowBlock> waiting_;
  std::size_t next_ = 0;
};

}  // namespace hullkit::ogr::detail
