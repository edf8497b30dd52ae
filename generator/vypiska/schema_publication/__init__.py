"""Publishes the forms' schemas, and tells how they change."""
