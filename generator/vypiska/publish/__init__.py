"""Plans, splits, archives, journals and publishes packages. Nothing here knows a venue."""
