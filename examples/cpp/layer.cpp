#include <hullkit/ogr.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  std::cout << hullkit::ogr::run(argv[1], argv[2], {.group_by = {"animal"}}).text << '\n';
} catch (const hullkit::ogr::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
