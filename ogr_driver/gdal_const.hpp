#pragma once

#include <gdal_version.h>

// GDAL 3.12 made the methods that describe a dataset or a layer const, and their results too.
#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
#define HULLKIT_GDAL_CONST const
#else
#define HULLKIT_GDAL_CONST
#endif
