"""Resolves dotted paths over declared entities, and fetches just the columns that they need.

A template's `side.trade.instrument.isin` becomes a value in four steps:

- `declaration`: a `View` says which rows a form shows. Its `Entity` offers a table's columns, links
  to other entities (`trade`, `instrument`) and derived members.
- `paths`: a `PathNode` follows the path, link by link, and ends at a `Source`.
- `sources`: a `Source` knows where one value comes from: a column, an SQL expression, a lookup or a
  formula. The sources that the database must supply for it are its leaves.
- `selection`: a `Selection` puts the leaves of all the paths into one SELECT, with only the joins
  that they need. It yields raw rows, from which each source's reader computes its value.

Statements are built once and run many times. The venue, the day and the recipient's firms reach
them as parameters, from the `Scope` of each run (`scope`).

Besides these, `versions` picks the version of a dated row that is in force, `bounded_cache` keeps
computed values, and `row_partitioner` cuts a large report into slices.
"""
