#pragma once

// What differs between systems for a command: its words, its streams and Ctrl-C.

#include <string>
#include <vector>

namespace hullkit::command {

/// Makes the standard streams take UTF-8, and pass bytes unchanged, while it lives.
class Console {
 public:
  Console();
  ~Console();  // NOLINT(performance-trivially-destructible): not on Windows.
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

 private:
  [[maybe_unused]] unsigned code_page_ = 0;
};

/// The words after the program's name, in UTF-8.
std::vector<std::string> command_line(int count, char** words);

bool messages_go_to_terminal();

/// From now on the first Ctrl-C, or a like signal, lets the run clean up. A second ends it at once.
void catch_interrupts();
bool was_interrupted();

}  // namespace hullkit::command
