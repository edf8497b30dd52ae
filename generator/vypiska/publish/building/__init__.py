"""Renders a job's reports, splits them into volumes, and packs and seals its archive."""
