#pragma once

/* Marks what the shared library exports. */
#if !defined(_WIN32)
#define HULLKIT_API __attribute__((visibility("default")))
#else
#define HULLKIT_API /* The build lists the names of the C interface. */
#endif
