#pragma once

/* Marks what the shared library exports. */
#define HULLKIT_API __attribute__((visibility("default")))
