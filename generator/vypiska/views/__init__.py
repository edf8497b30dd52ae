"""Named, sorted streams of rows over the model.

`engine` turns a dotted path such as `trade.instrument.isin` into SQL, a lookup or a formula.
The other modules declare, one subject a file, which paths exist.
"""
