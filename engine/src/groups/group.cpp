#include "groups/group.hpp"

#include <utility>

namespace hullkit::ogr::detail {

Keeper& Group::keeper(const Keeping& how) {
  if (!keeper_) keeper_ = make_keeper(how);
  return *keeper_;
}

void Group::hand_over(const Keeping& how) {
  keeper(how).add({{waiting_.data(), std::exchange(waiting_count_, 0)}});
}

Cloud Group::take(const Keeping& how) {
  // A keeper on the sphere does more than drop points: it also mends their range.
  if (!keeper_ && how.keeps != Keeps::spherical_hull)
    return {{waiting_.data(), waiting_.data() + std::exchange(waiting_count_, 0)}};
  hand_over(how);
  return std::exchange(keeper_, nullptr)->take();
}

}  // namespace hullkit::ogr::detail
