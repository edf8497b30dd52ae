"""Works out where packages stand, for `status` and the viewer."""
