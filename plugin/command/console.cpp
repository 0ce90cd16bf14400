#include "console.hpp"

#include <atomic>
#include <csignal>
#include <cstdio>

#ifdef _WIN32
#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <filesystem>
#else
#include <unistd.h>
#endif

namespace hullkit::command {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

bool was_interrupted() {
  return interrupted;
}

#ifdef _WIN32

Console::Console() : code_page_(GetConsoleOutputCP()) {
  SetConsoleOutputCP(CP_UTF8);
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
}

Console::~Console() {
  std::fflush(nullptr);
  SetConsoleOutputCP(code_page_);
}

/// Those that `main` gets are in the ANSI code page, which lacks most scripts.
std::vector<std::string> command_line(int count, char** /*words*/) {
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> all;
  for (int i = 1; wide != nullptr && i < count; ++i) {
    const std::u8string word = std::filesystem::path(wide[i]).u8string();
    all.emplace_back(word.begin(), word.end());
  }
  LocalFree(wide);
  return all;
}

bool messages_go_to_terminal() {
  return _isatty(_fileno(stderr)) != 0;
}

void catch_interrupts() {
  SetConsoleCtrlHandler(
      [](DWORD event) -> BOOL {
        return (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) && !interrupted.exchange(true);
      },
      TRUE);
}

#else

namespace {

extern "C" void on_signal(int number) {
  interrupted = true;
  static_cast<void>(std::signal(number, SIG_DFL));
}

}  // namespace

Console::Console() = default;
Console::~Console() = default;

std::vector<std::string> command_line(int count, char** words) {
  return {words + 1, words + count};
}

bool messages_go_to_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

void catch_interrupts() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, on_signal) == SIG_IGN) static_cast<void>(std::signal(number, SIG_IGN));
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // The write then fails, and says why.
}

#endif

}  // namespace hullkit::command
