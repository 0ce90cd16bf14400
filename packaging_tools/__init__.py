"""Builds what users install with no compiler: the wheels and the QGIS zips."""
