#include "data/block_store.hpp"

#include <utility>

namespace hullkit::ogr::detail {

void BlockStore::append(std::string block) {
  if (bytes_held_ > (std::size_t{16} << 20)) {
    if (!scratch_) scratch_ = host_->scratch();
    scratch_->write(block);
    spilled_ends_.push_back(spilled_ends_.back() + block.size());
  } else {
    bytes_held_ += block.capacity();
    held_.push_back(std::move(block));
  }
}

std::string_view BlockStore::read(std::size_t index, std::string& buffer) const {
  if (index < held_.size()) return held_[index];
  const std::size_t i = index - held_.size();
  buffer.resize(spilled_ends_[i + 1] - spilled_ends_[i]);
  scratch_->read(spilled_ends_[i], buffer);
  return buffer;
}

}  // namespace hullkit::ogr::detail
