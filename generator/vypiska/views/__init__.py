"""Views: the sorted streams of rows over the model that forms are filled from.

`engine` turns a dotted path such as `trade.instrument.isin` into SQL, a lookup or a formula; its
docstring explains how. The other modules declare, one subject a file, which paths exist. `money`
values and converts, and `guards` finds data that must not go out.
"""
