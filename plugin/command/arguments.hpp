#pragma once

#include <hullkit/ogr.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hullkit::command {

struct Arguments {
  ogr::Options options;
  std::string destination;
  std::string source;
  std::vector<std::pair<std::string, std::string>> config;
  bool help = false;
  bool version = false;
  bool quiet = false;
  bool progress = false;
};

/// Throws `ogr::UsageError`.
Arguments parse_arguments(std::span<const std::string> all);

std::string help_text();

}  // namespace hullkit::command
