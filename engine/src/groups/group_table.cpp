#include "groups/group_table.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/limits.hpp"
#include "data/values.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

void GroupTable::add(Batch& batch) {
  struct Entry {
    std::size_t hash;
    std::size_t feature;
  };
  const std::size_t count = batch.features.size();
  std::vector<std::size_t> hashes(count);
  std::array<std::size_t, shard_count + 1> starts{};
  for (std::size_t i = 0; i < count; ++i) {
    hashes[i] = hash_key(batch.key(i));
  }
  for (const std::size_t hash : hashes) ++starts[shard_of(hash) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Entry> by_shard(count);
  auto places = starts;
  for (std::size_t i = 0; i < count; ++i) by_shard[places[shard_of(hashes[i])]++] = {hashes[i], i};

  // Pass over a shard that another thread holds, and wait for it only the second time round.
  std::array<bool, shard_count> done{};
  for (const bool wait : {false, true}) {
    for (std::size_t s = 0; s < shard_count; ++s) {
      if (done[s] || starts[s] == starts[s + 1]) continue;
      std::unique_lock lock(shards_[s].mutex, std::try_to_lock);
      if (!lock && !wait) continue;
      if (!lock) lock.lock();
      for (std::size_t place = starts[s]; place < starts[s + 1]; ++place) {
        // In this order the batch is read all over, so fetch each feature a little ahead.
        const std::size_t soon = by_shard[std::min(place + 4, count - 1)].feature;
        __builtin_prefetch(&batch.features[by_shard[std::min(place + 8, count - 1)].feature]);
        __builtin_prefetch(batch.key(soon).data());
        __builtin_prefetch(batch.points_of(soon).data());
        const auto [hash, i] = by_shard[place];
        Group& found = find(shards_[s], batch.key(i), hash);
        ++found.features;
        found.first = std::min(found.first, batch.features[i].id);
        found.add(batch.cloud_of(i));
      }
      done[s] = true;
    }
  }
}

Group& GroupTable::group(std::string_view key) {
  const std::size_t hash = Hash()(key);
  return find(shards_[shard_of(hash)], key, hash);
}

inline Group& GroupTable::find(Shard& shard, std::string_view key, std::size_t hash) {
  const auto found = shard.index.find(key, hash);
  return found != shard.index.end() ? **found : insert(shard, key);
}

Group& GroupTable::insert(Shard& shard, std::string_view key) {
  if (key.size() > longest_key) {
    throw Error(cat("the key ", describe_key(key), " is longer than ",
                    std::to_string(longest_key >> 10), " KiB, which is the limit."));
  }
  Group& made = *shard.groups.emplace_back(make_());
  made.key = key;
  shard.index.insert(&made);
  return made;
}

Groups GroupTable::take_all() {
  Groups all;
  for (Shard& shard : shards_) {
    shard.index = decltype(shard.index)();
    std::ranges::move(std::exchange(shard.groups, {}), std::back_inserter(all));
  }
  return all;
}

}  // namespace hullkit::ogr::detail
