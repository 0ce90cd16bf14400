import sys

import hullkit

xy = [[0, 0], [2, 0], [1, 1], [1, 3], [9, 9]]
print(hullkit.convex_hull(xy).tolist())

for row in hullkit.hulls_by_group(xy, ["a", "a", "a", "a", "b"]):
    print(row["key"], row["area"], row.vertices)

print(hullkit.run(sys.argv[1], sys.argv[2], group_by=["animal"], percent=[50, 95]))
